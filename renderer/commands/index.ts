/** Every command is declared once. Menus, keys, buttons, the palette and the list of shortcuts all read from here. */
import type { MenuSpec } from '../../core/host/bridge';
import { closeWindow } from '../actions/files';
import { commitTyping } from '../actions/focus';
import { bridge } from '../platform';
import { useDialogs } from '../state/dialogs';
import { beginGesture, useDocument } from '../state/document';
import { useGraph } from '../state/graph';
import { useLive } from '../state/live';
import { attempt } from '../state/messages';
import { useSettings } from '../state/settings';
import { usePlayback, useSimulation } from '../state/simulation';
import { useView } from '../state/view';
import { type Command, type CommandGroups, captionOf } from './command';
import { EDIT_COMMANDS, NODE_COMMANDS } from './edit';
import { EXPORT_COMMANDS, FILE_COMMANDS } from './file';
import { TIME_COMMANDS } from './time';
import { HELP_COMMANDS, NAVIGATION_COMMANDS, VIEW_COMMANDS } from './view';

export const MENUS: Record<string, CommandGroups> = {
  File: FILE_COMMANDS,
  Edit: EDIT_COMMANDS,
  Node: NODE_COMMANDS,
  View: VIEW_COMMANDS,
  Simulate: TIME_COMMANDS,
  Export: EXPORT_COMMANDS,
  Help: HELP_COMMANDS,
};

export const SECTIONS: Record<string, CommandGroups> = { ...MENUS, Navigate: NAVIGATION_COMMANDS };

export const COMMANDS: Record<string, Command> = Object.assign({}, ...Object.values(SECTIONS).flat());

const TEXT_COMMANDS = ['undo', 'redo', 'selectAll'];

export function runCommand(id: string): void {
  if (!TEXT_COMMANDS.includes(id)) commitTyping();
  if (COMMANDS[id].isEnabled?.() !== false) attempt(COMMANDS[id].run);
}

/** Calls `listener` whenever a command's caption or state may have changed, until the returned function is called. */
export function watchCommands(listener: () => void): () => void {
  const stops = [useDocument, useGraph, useLive, usePlayback, useSettings, useSimulation, useView].map((store) =>
    store.subscribe(listener),
  );
  return () => {
    for (const stop of stops) stop();
  };
}

function menuSpecs(): MenuSpec[] {
  const itemsOf = (group: CommandGroups[0]): MenuSpec['items'] =>
    Object.entries(group).map(([id, command]) => ({
      id,
      label: captionOf(command),
      accelerator: command.ownsKeys ? undefined : command.keys?.[0].replace('Mod', 'CmdOrCtrl'),
      enabled: TEXT_COMMANDS.includes(id) || command.isEnabled?.() !== false,
      checked: command.isChecked?.(),
    }));
  return Object.entries(MENUS).map(([label, groups]) => ({
    label,
    items: groups.flatMap((group) => [null, ...itemsOf(group)]).slice(1),
  }));
}

export function connectNativeMenus(): void {
  if (!bridge) return;
  let sent = '';
  const send = (): void => {
    const menus = menuSpecs();
    if (JSON.stringify(menus) !== sent) bridge?.setMenus(menus);
    sent = JSON.stringify(menus);
  };
  watchCommands(send);
  send();
  bridge.onMenuCommand((id) => {
    // A modal dialog does not disable the native menu, so ignore the menu while a question is open.
    if (useDialogs.getState().question) return;
    beginGesture();
    if (id === 'close') attempt(closeWindow);
    else if (Object.hasOwn(COMMANDS, id)) runCommand(id);
  });
}
