/** The native things that only Electron can give the page. In a browser `window.silt` is absent. Types only. */

export interface MenuItem {
  /** What `onMenuCommand` reports when it is chosen. */
  id: string;
  label: string;
  /** As Electron spells it. */
  accelerator?: string;
  enabled: boolean;
  checked?: boolean;
}

export interface MenuSpec {
  label: string;
  /** Null is a separator. */
  items: (MenuItem | null)[];
}

export interface FileDialogRequest {
  mode: 'open' | 'save';
  title: string;
  /** A folder, or a folder and a suggested name. */
  defaultPath: string;
  /** With the dot. */
  extensions: string[];
}

/** The IPC channels on which the preload calls Electron's main process, each with its payload and its result. */
export interface IpcCalls {
  'silt:chooseFile': { payload: FileDialogRequest; result: string | null };
  'silt:setMenus': { payload: MenuSpec[]; result: unknown };
  'silt:setProgress': { payload: number | null; result: unknown };
  'silt:setUnsaved': { payload: boolean; result: unknown };
  'silt:setListening': { payload: boolean; result: unknown };
  'silt:closeWindow': { payload: undefined; result: unknown };
}

/** The IPC channels on which the main process sends the preload a string: a command's id, or a scene's path. */
export type IpcEvent = 'silt:menuCommand' | 'silt:openPath';

export interface Bridge {
  /** Null if the user cancels. */
  chooseFile(request: FileDialogRequest): Promise<string | null>;
  /** Empty if the dropped file is not on disk. */
  pathOfFile(file: File): string;
  setMenus(menus: MenuSpec[]): void;
  /** The fraction of a job that is done, for the taskbar, or null when there is no job. */
  setProgress(fraction: number | null): void;
  /** Returns a function that stops listening. */
  onMenuCommand(listener: (command: string) => void): () => void;
  /**
   * Reports the absolute path of each scene that is opened from outside, as by a double-click. They are held while
   * nothing listens. The scene that the editor starts with is in `Startup` instead. Returns a function that stops.
   */
  onOpenPath(listener: (path: string) => void): () => void;
  /** While there are unsaved changes, closing the window sends the `close` command instead. */
  setUnsaved(unsaved: boolean): void;
  closeWindow(): void;
}
