import { type BrowserWindow, dialog, type IpcMainInvokeEvent, ipcMain } from 'electron';
import { z } from 'zod';
import type { FileDialogRequest, MenuSpec } from '../../core/host/bridge';
import { isEditorUrl } from './protocol';

const dialogRequest = z.strictObject({
  mode: z.enum(['open', 'save']),
  title: z.string().max(200),
  defaultPath: z.string().max(4096),
  extensions: z.array(z.string().regex(/^\.[a-z0-9]+$/i)).max(32),
});

const menuItem = z.strictObject({
  id: z.string().max(100),
  label: z.string().max(200),
  accelerator: z
    .string()
    .regex(/^[ -~]{1,40}$/)
    .optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
});
const menus = z
  .array(z.strictObject({ label: z.string().max(40), items: z.array(menuItem.nullable()).max(60) }))
  .max(12);

export interface WindowControls {
  setMenus(menus: MenuSpec[]): void;
  setUnsaved(unsaved: boolean): void;
  /** Whether the page is ready for scenes that are opened from outside. */
  setListening(isListening: boolean): void;
  close(): void;
}

/** Answers the preload's calls. Every one passes through `accept`, which checks its sender and its payload. */
export function listenToPage(window: BrowserWindow, controls: WindowControls): void {
  function accept<Payload>(channel: string, schema: z.ZodType<Payload>, act: (payload: Payload) => unknown): void {
    ipcMain.handle(`silt:${channel}`, (event, payload: unknown) => {
      const parsed = schema.safeParse(payload);
      if (!isFromEditor(event, window) || !parsed.success) throw new Error(`Silt refused a call to ${channel}.`);
      return act(parsed.data);
    });
  }
  accept('chooseFile', dialogRequest, (request) => chooseFile(window, request));
  accept('setMenus', menus, controls.setMenus);
  accept('setProgress', z.number().min(0).max(1).nullable(), (share) => window.setProgressBar(share ?? -1));
  accept('setUnsaved', z.boolean(), controls.setUnsaved);
  accept('setListening', z.boolean(), controls.setListening);
  accept('closeWindow', z.undefined(), controls.close);
}

function isFromEditor({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow): boolean {
  return sender === window.webContents && senderFrame?.parent === null && isEditorUrl(senderFrame.url);
}

async function chooseFile(window: BrowserWindow, request: FileDialogRequest): Promise<string | null> {
  const { mode, title, defaultPath, extensions } = request;
  const filters = [{ name: extensions.join(', '), extensions: extensions.map((extension) => extension.slice(1)) }];
  const options = { title, defaultPath, filters };
  if (mode === 'open') {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, { ...options, properties: ['openFile'] });
    return canceled ? null : filePaths[0];
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    ...options,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  return canceled || !filePath ? null : filePath;
}
