import { contextBridge, type IpcRendererEvent, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../core/host/bridge';

const bridge: Bridge = {
  chooseFile: (request) => ipcRenderer.invoke('silt:chooseFile', request),
  setMenus: (menus) => void ipcRenderer.invoke('silt:setMenus', menus),
  setProgress: (share) => void ipcRenderer.invoke('silt:setProgress', share),
  setUnsaved: (unsaved) => void ipcRenderer.invoke('silt:setUnsaved', unsaved),
  closeWindow: () => void ipcRenderer.invoke('silt:closeWindow'),
  // Before `webUtils`, Electron kept the path on the file itself.
  pathOfFile: (file) => (webUtils ? webUtils.getPathForFile(file) : ((file as { path?: string }).path ?? '')),
  onMenuCommand(listener) {
    const relay = (_event: IpcRendererEvent, command: string): void => listener(command);
    ipcRenderer.on('silt:menuCommand', relay);
    return () => void ipcRenderer.removeListener('silt:menuCommand', relay);
  },
};

contextBridge.exposeInMainWorld('silt', bridge);
