import { contextBridge, type IpcRendererEvent, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../core/host/bridge';

function listen(channel: string, listener: (text: string) => void): () => void {
  const relay = (_event: IpcRendererEvent, text: string): void => listener(text);
  ipcRenderer.on(channel, relay);
  return () => void ipcRenderer.removeListener(channel, relay);
}

const bridge: Bridge = {
  chooseFile: (request) => ipcRenderer.invoke('silt:chooseFile', request),
  setMenus: (menus) => void ipcRenderer.invoke('silt:setMenus', menus),
  setProgress: (share) => void ipcRenderer.invoke('silt:setProgress', share),
  setUnsaved: (unsaved) => void ipcRenderer.invoke('silt:setUnsaved', unsaved),
  closeWindow: () => void ipcRenderer.invoke('silt:closeWindow'),
  // Before `webUtils`, Electron kept the path on the file itself.
  pathOfFile: (file) => (webUtils ? webUtils.getPathForFile(file) : ((file as { path?: string }).path ?? '')),
  onMenuCommand: (listener) => listen('silt:menuCommand', listener),
  onOpenPath(listener) {
    const stop = listen('silt:openPath', listener);
    const report = (): void =>
      void ipcRenderer.invoke('silt:setListening', ipcRenderer.listenerCount('silt:openPath') > 0);
    report();
    return () => {
      stop();
      report();
    };
  },
};

contextBridge.exposeInMainWorld('silt', bridge);
