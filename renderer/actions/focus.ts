import { PANELS, type PanelName, useWorkspace } from '../state/workspace';

export const NAME_FIELD = 'node-name';

export function isTyping(): boolean {
  const focused = document.activeElement;
  return focused instanceof HTMLTextAreaElement || (focused instanceof HTMLInputElement && focused.type === 'text');
}

/** Whether Undo should go to the focused field, which it does only while the field holds uncommitted text. */
export function hasTypedText(): boolean {
  return isTyping() && !document.activeElement?.matches('[data-pane] [data-committed="true"]');
}

/** Leaving a field commits what was typed in it. */
export function commitTyping(): void {
  if (isTyping()) (document.activeElement as HTMLElement).blur();
}

export function focusName(): void {
  document.getElementById(NAME_FIELD)?.focus();
}

export function focusNextPanel(direction: 1 | -1): void {
  const { panel } = useWorkspace.getState();
  const next = PANELS.at((PANELS.indexOf(panel ?? 'timeline') + direction) % PANELS.length);
  useWorkspace.setState({ isKeyboardLed: true, maximised: null });
  document.querySelector<HTMLElement>(`[data-pane="${next}"]`)?.focus();
}

export function trackActivePanel(): void {
  const enter = ({ target }: Event, isKeyboardLed: boolean): void => {
    const pane = target instanceof Element ? target.closest<HTMLElement>('[data-pane]') : null;
    const panel = (pane?.dataset.pane as PanelName | undefined) ?? useWorkspace.getState().panel;
    const now = useWorkspace.getState();
    if (panel !== now.panel || isKeyboardLed !== now.isKeyboardLed) useWorkspace.setState({ panel, isKeyboardLed });
  };
  for (const type of ['pointermove', 'pointerdown'] as const)
    window.addEventListener(type, (event) => enter(event, false), { capture: true });
  window.addEventListener('focusin', (event) => useWorkspace.getState().isKeyboardLed && enter(event, true));
}
