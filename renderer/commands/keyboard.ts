import { isTyping } from '../actions/focus';
import { isDragEditing } from '../actions/gestures';
import { useDialogs } from '../state/dialogs';
import { cancelGesture } from '../state/document';
import { useGraph } from '../state/graph';
import { isInGraph, useWorkspace } from '../state/workspace';
import { COMMANDS, runCommand } from '.';

/** A control that the keyboard has moved to keeps these. One that was merely clicked does not. */
const CONTROL_KEYS = /^(Shift\+)?(Space|Left|Right|Up|Down|Home|End)$/;

function shortcutOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const isLetter = /^\p{L}$/u.test(key);
  // Shortcuts follow the key's place where the layout has no Latin letters.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace('Key', '');
  const name = isLetter ? letter : key.replace(/^ $/, 'Space').replace('Arrow', '');
  // Shift is part of how a symbol is typed.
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

/** Taking a key here also keeps Electron's menu from acting on it a second time. */
export function handleKey(event: KeyboardEvent): void {
  const pressed = shortcutOf(event);
  const { sheet, question, file } = useDialogs.getState();
  // The start screen is no obstacle to the File menu's keys.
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
    // With the pointer over the graph, Tab searches. Otherwise it moves the focus, as everywhere.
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
