/** The native things that only Electron can give the page. In a browser `window.silt` is absent. Types only. */

export type MenuCommand =
  | 'new'
  | 'open'
  | 'save'
  | 'saveAs'
  | 'importMesh'
  | 'exportAlembic'
  | 'exportPly'
  | 'undo'
  | 'redo'
  /** The user wants to close the window: deal with unsaved work, then call `closeWindow`. */
  | 'close';

export interface FileDialogRequest {
  mode: 'open' | 'save';
  title: string;
  /** A folder, or a folder and a suggested name. */
  defaultPath: string;
  /** With the dot. */
  extensions: string[];
}

export interface Bridge {
  /** Null if the user cancels. */
  chooseFile(request: FileDialogRequest): Promise<string | null>;
  /** Empty if the dropped file is not on disk. */
  pathOfFile(file: File): string;
  /** Returns a function that stops listening. */
  onMenuCommand(listener: (command: MenuCommand) => void): () => void;
  /** While there are unsaved changes, closing the window sends the `close` command instead. */
  setUnsaved(unsaved: boolean): void;
  closeWindow(): void;
}
