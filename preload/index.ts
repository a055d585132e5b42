import { contextBridge, type IpcRendererEvent, ipcRenderer, webUtils } from 'electron';
import type { Bridge, MenuCommand } from '../core/host/bridge';

const bridge: Bridge = {
  chooseFile: (request) => ipcRenderer.invoke('silt:chooseFile', request),
  setUnsaved: (unsaved) => void ipcRenderer.invoke('silt:setUnsaved', unsaved),
  closeWindow: () => void ipcRenderer.invoke('silt:closeWindow'),
  // Before `webUtils`, Electron kept the path on the file itself.
  pathOfFile: (file) => (webUtils ? webUtils.getPathForFile(file) : ((file as { path?: string }).path ?? '')),
  onMenuCommand(listener) {
    const relay = (_event: IpcRendererEvent, command: MenuCommand): void => listener(command);
    ipcRenderer.on('silt:menuCommand', relay);
    return () => void ipcRenderer.removeListener('silt:menuCommand', relay);
  },
};

contextBridge.exposeInMainWorld('silt', bridge);
