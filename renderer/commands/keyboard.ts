import { isTyping } from '../actions/focus';
import { isDragEditing } from '../actions/gestures';
import { useDialogs } from '../state/dialogs';
import { cancelGesture } from '../state/document';
import { useGraph } from '../state/graph';
import { isInGraph, useWorkspace } from '../state/workspace';
import { COMMANDS, runCommand } from '.';

/** A control keeps these keys if it was focused by keyboard. If it was only clicked, they remain shortcuts. */
const CONTROL_KEYS = /^(Shift\+)?(Space|Left|Right|Up|Down|Home|End)$/;

function shortcutOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const isLetter = /^\p{L}$/u.test(key);
  // On a layout with no Latin letters, use the key's physical position.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace('Key', '');
  const name = isLetter ? letter : key.replace(/^ $/, 'Space').replace('Arrow', '');
  // Symbols such as "?" need Shift to be typed, so for them it is not a modifier.
  const isShifted = shiftKey && (isLetter || name.length > 1);
  return `${ctrlKey || metaKey ? 'Mod+' : ''}${isShifted ? 'Shift+' : ''}${name}`;
}

function belongsToFocus(pressed: string, target: Element): boolean {
  const isGlobal = /^Mod\+(?!A$)|F\d+$/.test(pressed);
  if (isTyping()) return !isGlobal;
  if (target.closest('[data-keys]')?.getAttribute('data-keys')?.split(' ').includes(pressed.replace('Shift+', '')))
    return true;
  const { isKeyboardLed } = useWorkspace.getState();
  if (target.matches('select')) return !isGlobal && isKeyboardLed;
  const isControl = target.matches('button, input, summary, [role="separator"], .react-flow__node, .react-flow__edge');
  return isKeyboardLed && isControl && CONTROL_KEYS.test(pressed);
}

/** Runs the command for a key press. `preventDefault` also stops Electron's menu from running it a second time. */
export function handleKey(event: KeyboardEvent): void {
  const pressed = shortcutOf(event);
  const { sheet, question, file } = useDialogs.getState();
  // New, Open and Import also work while the start screen is showing.
  const passesStartScreen = sheet === 'start' && !question && !file && /^Mod\+[NOI]$/.test(pressed);
  if (event.altKey || (!passesStartScreen && document.querySelector('dialog[open], [role="menu"]'))) return;
  if (isDragEditing() && !COMMANDS.snap.keys?.includes(pressed)) {
    event.preventDefault();
    event.stopPropagation();
    if (pressed === 'Escape' || pressed === 'Mod+Z') cancelGesture();
    return;
  }
  const workspace = useWorkspace.getState();
  if (event.key === 'Tab') {
    // With the pointer over the graph, Tab opens the node search. Otherwise it moves the focus as usual.
    const searches =
      pressed === 'Tab' &&
      isInGraph(workspace) &&
      useGraph.getState().pointer &&
      !workspace.isKeyboardLed &&
      !isTyping();
    if (searches) event.preventDefault();
    if (searches) runCommand('addNode');
    else useWorkspace.setState({ isKeyboardLed: true });
    return;
  }
  const ids = Object.keys(COMMANDS).filter((name) => COMMANDS[name].keys?.includes(pressed));
  const id = ids.find((name) => COMMANDS[name].ownsKeys?.()) ?? ids.find((name) => !COMMANDS[name].ownsKeys);
  if (!id || COMMANDS[id].isBuiltIn || belongsToFocus(pressed, event.target as Element)) return;
  event.preventDefault();
  event.stopPropagation();
  runCommand(id);
}
