import { beginGesture, isGestureEditing } from '../state/document';
import { commitTyping } from './focus';

let isPressed = false;
let hasMoved = false;

/** A drag that edits starts each step from the scene as it was at the press, so commands must wait until it ends. */
export const isDragEditing = (): boolean => isPressed && hasMoved && isGestureEditing();

/** Starts a gesture at each press. A key that repeats, or is pressed during a drag, continues the current one. */
export function markGestures(): void {
  const early = { capture: true };
  const follow = ({ type, buttons }: PointerEvent): void => {
    isPressed = buttons !== 0;
    hasMoved = type === 'pointermove';
  };
  for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const)
    window.addEventListener(type, follow, early);
  const press = ({ target }: Event): void => {
    // Typed text is committed first. The browser would blur the field only after the press had taken effect.
    if (target !== document.activeElement && !document.activeElement?.closest('[cmdk-root]')) commitTyping();
    beginGesture();
  };
  window.addEventListener('pointerdown', press, early);
  window.addEventListener('keydown', ({ repeat }) => repeat || isPressed || beginGesture(), early);
}
