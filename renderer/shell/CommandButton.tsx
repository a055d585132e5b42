import type { LucideIcon } from 'lucide-react';
import { type ReactElement, useSyncExternalStore } from 'react';
import { COMMANDS, runCommand, watchCommands } from '../commands';
import { captionOf, formatShortcut } from '../commands/command';
import { IconButton } from './IconButton';

interface CommandState {
  label: string;
  shortcut?: string;
  isEnabled: boolean;
  isChecked?: boolean;
}

export function useCommand(id: string): CommandState {
  const command = COMMANDS[id];
  return {
    shortcut: command.keys && formatShortcut(command.keys[0]),
    label: useSyncExternalStore(watchCommands, () => captionOf(command)),
    isEnabled: useSyncExternalStore(watchCommands, () => command.isEnabled?.() !== false),
    isChecked: useSyncExternalStore(watchCommands, () => command.isChecked?.()),
  };
}

/** A button that runs a command. It shows only its icon unless `text` is given. */
export function CommandButton({ id, icon: Icon, text }: { id: string; icon: LucideIcon; text?: string }): ReactElement {
  const { label, shortcut, isEnabled, isChecked } = useCommand(id);
  const shared = { disabled: !isEnabled, 'aria-pressed': isChecked, 'data-command': id, onClick: () => runCommand(id) };
  if (!text) return <IconButton icon={Icon} label={label} shortcut={shortcut} {...shared} />;
  return (
    <button type="button" className="quiet" title={shortcut ? `${label} (${shortcut})` : label} {...shared}>
      <Icon size={14} aria-hidden /> {text}
    </button>
  );
}
