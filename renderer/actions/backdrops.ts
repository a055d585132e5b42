import type { Backdrop } from '../../core/scene/document';
import { frameAround } from '../graph/placement';
import { currentScene, edit, useDocument } from '../state/document';
import { useGraph } from '../state/graph';
import { selectOnly, takenBoxes } from './nodes';

/** Adds a backdrop around the selected nodes, or else an empty one at the pointer. */
export function addBackdrop(): void {
  const { selection } = useDocument.getState();
  const { nodes, backdrops = [] } = currentScene();
  const boxes = takenBoxes().filter((_, index) => selection.includes(nodes[index].name));
  const [x, y] = useGraph.getState().pointer ?? [0, 0];
  const backdrop = {
    title: 'Backdrop',
    note: '',
    ...frameAround(boxes.length > 0 ? boxes : [{ x, y, width: 200, height: 60 }]),
  };
  edit('Add Backdrop', (scene) => ({ ...scene, backdrops: [...backdrops, backdrop] }));
  selectOnly([], [backdrops.length]);
}

export function changeBackdrop(label: string, index: number, change: Partial<Backdrop>, gesture?: unknown): void {
  edit(
    label,
    (scene) => ({
      ...scene,
      backdrops: scene.backdrops?.with(index, { ...scene.backdrops[index], ...change }),
    }),
    gesture,
  );
}
