/** Nodes are copied as the text of a scene, so they paste into another window, or into a message to a colleague. */
import { SiltError } from '../../core/errors';
import type { Scene } from '../../core/scene/document';
import { parseScene, serializeScene } from '../../core/scene/file';
import { duplicate, fragmentOf, type Pasted, paste } from '../../core/scene/fragments';
import { around, type Box, boxesOf, boxOfBackdrop, freeSpot, type Point } from '../graph/placement';
import { currentScene, edit, useDocument } from '../state/document';
import { useGraph } from '../state/graph';
import { attempt } from '../state/messages';
import { isTyping } from './focus';
import { deleteSelection, selectOnly, takenBoxes } from './nodes';

/** A page may read the clipboard only during a paste event, so the menu's Paste uses what this window last copied. */
let lastCopied = '';

const selectedFragment = (): Scene =>
  fragmentOf(currentScene(), useDocument.getState().selection, useGraph.getState().selectedBackdrops);

const boxesIn = (fragment: Scene): Box[] => [
  ...boxesOf(fragment, useGraph.getState().sizes),
  ...(fragment.backdrops ?? []).map(boxOfBackdrop),
];

function insert(label: string, fragment: Scene, near: Point | null, how: typeof paste): void {
  if (boxesIn(fragment).length === 0) return;
  const box = around(boxesIn(fragment));
  const [x, y] = freeSpot(takenBoxes(), near ? { ...box, x: near[0], y: near[1] } : { ...box, y: box.y + box.height });
  const firstBackdrop = currentScene().backdrops?.length ?? 0;
  const { scene, names }: Pasted = how(currentScene(), fragment, [x - box.x, y - box.y]);
  edit(label, () => scene);
  selectOnly(
    [...names.values()],
    (fragment.backdrops ?? []).map((_, index) => firstBackdrop + index),
  );
  useGraph.setState({ added: { ...box, x, y } });
}

export const duplicateSelection = (): void => insert('Duplicate', selectedFragment(), null, duplicate);

export function pasteText(text = lastCopied): void {
  if (!text.includes('"silt-scene"')) throw new SiltError('The clipboard holds no Silt nodes.');
  insert('Paste', parseScene('The clipboard', text), useGraph.getState().pointer, paste);
}

export function listenToClipboard(): void {
  const isForText = (): boolean =>
    isTyping() || Boolean(getSelection()?.toString()) || document.querySelector('dialog[open]') !== null;
  for (const type of ['copy', 'cut'] as const) {
    document.addEventListener(type, (event) => {
      if (isForText() || boxesIn(selectedFragment()).length === 0) return;
      event.preventDefault();
      lastCopied = serializeScene(selectedFragment());
      event.clipboardData?.setData('text/plain', lastCopied);
      if (type === 'cut') deleteSelection();
    });
  }
  document.addEventListener('paste', ({ clipboardData }) => {
    const text = clipboardData?.getData('text/plain') ?? '';
    if (!isForText()) attempt(() => pasteText(text));
  });
}
