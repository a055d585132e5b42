import { beginGesture, isGestureEditing } from '../state/document';
import { commitTyping } from './focus';

let isPressed = false;
let hasMoved = false;

/** Such a drag works from the scene as it was at the press, so no command may change that under it. */
export const isDragEditing = (): boolean => isPressed && hasMoved && isGestureEditing();

/** A key that is held down, or pressed in the middle of a drag, carries on the gesture in hand. */
export function markGestures(): void {
  const early = { capture: true };
  const follow = ({ type, buttons }: PointerEvent): void => {
    isPressed = buttons !== 0;
    hasMoved = type === 'pointermove';
  };
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const)
    window.addEventListener(type, follow, early);
  const press = ({ target }: Event): void => {
    // The browser would leave the field only after the press had moved the playhead or begun a drag.
    if (target !== document.activeElement && !document.activeElement?.closest('[cmdk-root]')) commitTyping();
    beginGesture();
  };
  window.addEventListener('pointerdown', press, early);
  window.addEventListener('keydown', ({ repeat }) => repeat || isPressed || beginGesture(), early);
}
