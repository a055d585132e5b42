export interface Command {
  label: string;
  /** Other names that find it in the command palette, such as its name in Houdini or Blender. */
  synonyms?: string[];
  /** Shortcuts in Electron's syntax, where "Mod" is Ctrl, or Command on a Mac. Menus show the first. */
  keys?: string[];
  /** True for cut, copy and paste, whose keys the browser itself turns into clipboard events. */
  isBuiltIn?: boolean;
  /** For a shortcut shared with another command: whether this command should receive it at the moment. */
  ownsKeys?(): boolean;
  /** A label that depends on the current state, such as "Undo Move". */
  caption?(): string;
  isEnabled?(): boolean;
  isChecked?(): boolean;
  run(): unknown;
}

/** Commands by id. Menus draw a separator between the groups. */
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
