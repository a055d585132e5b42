import type { MenuCommand } from '../../core/host/bridge';
import { COMMANDS, isTyping, runCommand } from './commands';
import { frameEverything } from './pictures';
import { goTo, stepBy, togglePlaying } from './playback';

const PLAIN_KEYS: Record<string, () => void> = {
  ' ': togglePlaying,
  ArrowLeft: () => stepBy(-1),
  ArrowRight: () => stepBy(1),
  Home: () => goTo(0),
  End: () => goTo(Infinity),
  f: frameEverything,
};

function commandFor({ key, shiftKey }: KeyboardEvent): MenuCommand | undefined {
  if (key === 'y') return 'redo';
  const pressed = shiftKey ? key.toUpperCase() : key.toLowerCase();
  return (Object.keys(COMMANDS) as MenuCommand[]).find((name) => COMMANDS[name].key === pressed);
}

/** Taking a key here also keeps Electron's menu from acting on it a second time. */
export function handleKey(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || event.altKey || document.querySelector('dialog[open], [role="menu"]')) return;
  if (event.ctrlKey || event.metaKey) {
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    runCommand(command);
    return;
  }
  // A control reached by keyboard keeps its own keys. One that was merely clicked does not hold on to Space.
  const ownsKey =
    event.key === ' ' ? 'button:focus-visible, input:focus-visible, select' : 'input, select, [role="separator"]';
  if (isTyping() || target.matches?.(ownsKey) || !Object.hasOwn(PLAIN_KEYS, event.key)) return;
  event.preventDefault();
  PLAIN_KEYS[event.key]();
}
