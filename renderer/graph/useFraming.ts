import { useReactFlow, useViewportStore } from '@xyflow/react';
import { type RefObject, useEffect, useRef } from 'react';
import { takenBoxes } from '../actions/nodes';
import { useDocument, useScene } from '../state/document';
import { useGraph } from '../state/graph';
import { around, boxAt, isClear, shiftToShow } from './placement';

export const MINIMAP_SIZE = { width: 132, height: 76 };
const MARGIN = 20;
const FIT = { padding: `${MARGIN}px`, maxZoom: 1 } as const;
/** A node with less than this much inside the view counts as out of view. */
const SLIVER = 60;
/** Further out than this, the words on a node cannot be read. */
const LEGIBLE_ZOOM = 0.55;

/**
 * Frames each scene that is opened, and keeps each new node in sight: with all the others, if they stay legible. A graph
 * that is wholly in view stays so as its panel is resized, and one that comes to fit is framed.
 */
export function useFraming(panel: RefObject<HTMLElement | null>): void {
  const flow = useReactFlow();
  const { nodes } = useScene();
  const sizes = useGraph((state) => state.sizes);
  const all = around(
    nodes.map(({ name, type, position }) => ({ ...boxAt(type, position), height: sizes.get(name)?.height ?? 0 })),
  );
  const isAllInView = useViewportStore(
    ({ transform: [x, y, zoom], width, height }) =>
      nodes.length === 0 ||
      (shiftToShow({ x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom }, all).every(
        (shift) => shift === 0,
      ) &&
        all.width * zoom <= width &&
        all.height * zoom <= height),
  );
  const wasAllInView = useRef(true);
  const [width, height] = [useViewportStore((view) => view.width), useViewportStore((view) => view.height)];
  useEffect(() => {
    const whole = around(takenBoxes());
    const wouldFit = Math.min(width / whole.width, height / whole.height, FIT.maxZoom) > flow.getViewport().zoom;
    if (wasAllInView.current || wouldFit) void flow.fitView(FIT);
  }, [flow, width, height]);
  useEffect(() => {
    wasAllInView.current = isAllInView;
    useGraph.setState({ isAllInView });
  }, [isAllInView]);

  const opened = useDocument((state) => state.opened);
  useEffect(() => void (opened > 0 && flow.fitView(FIT)), [flow, opened]);

  // Deleting, or undo, can take away all that was in view.
  const countBefore = useRef(0);
  useEffect(() => {
    const hasLostNodes = nodes.length < countBefore.current;
    countBefore.current = nodes.length;
    const { x, y, zoom } = flow.getViewport();
    const view = { x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom };
    if (hasLostNodes && nodes.length > 0 && isClear(view, takenBoxes(), -SLIVER)) void flow.fitView(FIT);
  }, [flow, nodes.length, width, height]);

  const framings = useGraph((state) => state.framings);
  useEffect(() => {
    if (framings.count === 0) return;
    const { selection } = useDocument.getState();
    const chosen = framings.ofSelection && selection.length > 0 ? selection.map((id) => ({ id })) : undefined;
    // Nodes that have just been added are measured by the next frame.
    requestAnimationFrame(() => void flow.fitView({ ...FIT, nodes: chosen }));
  }, [flow, framings]);

  const added = useGraph((state) => state.added);
  useEffect(() => {
    if (!added || !panel.current) return;
    const [width, height] = [panel.current.clientWidth - 2 * MARGIN, panel.current.clientHeight - 2 * MARGIN];
    const { x, y, zoom } = flow.getViewport();
    const view = { x: (MARGIN - x) / zoom, y: (MARGIN - y) / zoom, width: width / zoom, height: height / zoom };
    if (shiftToShow(view, added).every((shift) => shift === 0)) return;
    const whole = around([added, ...takenBoxes()]);
    const fitting = Math.min(width / whole.width, height / whole.height, zoom);
    if (fitting >= LEGIBLE_ZOOM) {
      void flow.setCenter(whole.x + whole.width / 2, whole.y + whole.height / 2, { zoom: fitting });
    } else {
      // With part of the graph out of view, the minimap comes up on the left.
      const covered = MINIMAP_SIZE.width / zoom;
      const [right, down] = shiftToShow({ ...view, x: view.x + covered, width: view.width - covered }, added);
      void flow.setViewport({ x: x - right * zoom, y: y - down * zoom, zoom });
    }
  }, [flow, panel, added]);
}
