import { type BrowserWindow, dialog, type IpcMainInvokeEvent, ipcMain } from 'electron';
import { z } from 'zod';
import type { FileDialogRequest, IpcCalls, IpcEvent, MenuSpec } from '../../core/host/bridge';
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
  /** Whether the page is ready to receive scenes opened from outside, as by a double-click. */
  setListening(isListening: boolean): void;
  close(): void;
}

type IpcHandlers = {
  [Channel in keyof IpcCalls]: {
    schema: z.ZodType<IpcCalls[Channel]['payload']>;
    run(payload: IpcCalls[Channel]['payload']): IpcCalls[Channel]['result'] | Promise<IpcCalls[Channel]['result']>;
  };
};

/** Handles the preload's calls. The sender and the payload of every call are checked here, in one place. */
export function listenToPage(window: BrowserWindow, controls: WindowControls): void {
  const handlers: IpcHandlers = {
    'silt:chooseFile': { schema: dialogRequest, run: (request) => chooseFile(window, request) },
    'silt:setMenus': { schema: menus, run: controls.setMenus },
    'silt:setProgress': {
      schema: z.number().min(0).max(1).nullable(),
      run: (fraction) => window.setProgressBar(fraction ?? -1),
    },
    'silt:setUnsaved': { schema: z.boolean(), run: controls.setUnsaved },
    'silt:setListening': { schema: z.boolean(), run: controls.setListening },
    'silt:closeWindow': { schema: z.undefined(), run: controls.close },
  };
  for (const [channel, { schema, run }] of Object.entries(handlers)) {
    ipcMain.handle(channel, (event, payload: unknown) => {
      const parsed = schema.safeParse(payload);
      if (!isFromEditor(event, window) || !parsed.success) throw new Error(`Silt refused a call to ${channel}.`);
      return run(parsed.data as never);
    });
  }
}

export function sendToPage(window: BrowserWindow, channel: IpcEvent, text: string): void {
  window.webContents.send(channel, text);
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
