import type { PointerEvent as ReactPointerEvent } from 'react';

/** Tracks the pointer from a press until its release. It listens on the window, as the element may be re-rendered. */
export function followDrag(
  press: ReactPointerEvent,
  onMove: (move: PointerEvent) => void,
  onEnd?: (hasMoved: boolean) => void,
): void {
  const dragging = new AbortController();
  const { signal } = dragging;
  let hasMoved = false;
  const move = (event: PointerEvent): void => {
    hasMoved ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > 3;
    if (hasMoved) onMove(event);
  };
  const end = (): void => {
    dragging.abort();
    onEnd?.(hasMoved);
  };
  window.addEventListener('pointermove', move, { signal });
  for (const type of ['pointerup', 'pointercancel']) window.addEventListener(type, end, { signal });
}
