import { useReactFlow } from '@xyflow/react';
import { type RefObject, useEffect } from 'react';
import { takenBoxes } from '../actions/nodes';
import { useDocument } from '../state/document';
import { useGraph } from '../state/graph';
import { around, shiftToShow } from './placement';

const MARGIN = 20;
const FIT = { padding: `${MARGIN}px`, maxZoom: 1 } as const;
/** Further out than this, the words on a node cannot be read. */
const LEGIBLE_ZOOM = 0.55;

/** Frames each scene that is opened, and keeps each new node in sight: with all the others, if they stay legible. */
export function useFraming(panel: RefObject<HTMLElement | null>): void {
  const flow = useReactFlow();
  const opened = useDocument((state) => state.opened);
  useEffect(() => void (opened > 0 && flow.fitView(FIT)), [flow, opened]);

  const framings = useGraph((state) => state.framings);
  useEffect(() => {
    if (framings.count === 0) return;
    const { selection } = useDocument.getState();
    const nodes = framings.ofSelection && selection.length > 0 ? selection.map((id) => ({ id })) : undefined;
    // Nodes that have just been added are measured by the next frame.
    requestAnimationFrame(() => void flow.fitView({ ...FIT, nodes }));
  }, [flow, framings]);

  const added = useGraph((state) => state.added);
  useEffect(() => {
    if (!added || !panel.current) return;
    const [width, height] = [panel.current.clientWidth - 2 * MARGIN, panel.current.clientHeight - 2 * MARGIN];
    const { x, y, zoom } = flow.getViewport();
    const view = { x: (MARGIN - x) / zoom, y: (MARGIN - y) / zoom, width: width / zoom, height: height / zoom };
    const [right, down] = shiftToShow(view, added);
    if (right === 0 && down === 0) return;
    const all = around([added, ...takenBoxes()]);
    const fitting = Math.min(width / all.width, height / all.height, zoom);
    if (fitting >= LEGIBLE_ZOOM) {
      void flow.setCenter(all.x + all.width / 2, all.y + all.height / 2, { zoom: fitting });
    } else {
      void flow.setViewport({ x: x - right * zoom, y: y - down * zoom, zoom });
    }
  }, [flow, panel, added]);
}
