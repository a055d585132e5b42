export interface Command {
  label: string;
  /** As Electron spells accelerators, with "Mod" for Ctrl, or Command on a Mac. The first is the one shown. */
  keys?: string[];
  /** The browser itself turns these keys into clipboard events. */
  isBuiltIn?: boolean;
  /** For keys that it shares with another command: whether they are its own just now. */
  ownsKeys?(): boolean;
  /** Words that stand in for the label just now, such as "Undo Move". */
  caption?(): string;
  isEnabled?(): boolean;
  isChecked?(): boolean;
  run(): unknown;
}

/** By id, in groups that menus draw a line between. */
export type CommandGroups = Record<string, Command>[];

const IS_MAC = navigator.userAgent.includes('Mac');
const SYMBOLS: Record<string, string> = {
  Mod: IS_MAC ? '⌘' : 'Ctrl',
  Left: '←',
  Right: '→',
  Up: '↑',
  Down: '↓',
  Escape: 'Esc',
};

export const formatShortcut = (keys: string): string => keys.replace(/[\w-]+/g, (word) => SYMBOLS[word] ?? word);

export const captionOf = (command: Command): string => command.caption?.() ?? command.label;
