import { contextBridge, type IpcRendererEvent, ipcRenderer, webUtils } from 'electron';
import type { Bridge, IpcCalls, IpcEvent } from '../core/host/bridge';

function call<Channel extends keyof IpcCalls>(
  channel: Channel,
  payload: IpcCalls[Channel]['payload'],
): Promise<IpcCalls[Channel]['result']> {
  return ipcRenderer.invoke(channel, payload);
}

function listen(channel: IpcEvent, listener: (text: string) => void): () => void {
  const relay = (_event: IpcRendererEvent, text: string): void => listener(text);
  ipcRenderer.on(channel, relay);
  return () => void ipcRenderer.removeListener(channel, relay);
}

const bridge: Bridge = {
  chooseFile: (request) => call('silt:chooseFile', request),
  setMenus: (menus) => void call('silt:setMenus', menus),
  setProgress: (fraction) => void call('silt:setProgress', fraction),
  setUnsaved: (unsaved) => void call('silt:setUnsaved', unsaved),
  closeWindow: () => void call('silt:closeWindow', undefined),
  // Old versions of Electron have no `webUtils`, and keep the path on the File object instead.
  pathOfFile: (file) => (webUtils ? webUtils.getPathForFile(file) : ((file as { path?: string }).path ?? '')),
  onMenuCommand: (listener) => listen('silt:menuCommand', listener),
  onOpenPath(listener) {
    const channel = 'silt:openPath';
    const stop = listen(channel, listener);
    const report = (): void => void call('silt:setListening', ipcRenderer.listenerCount(channel) > 0);
    report();
    return () => {
      stop();
      report();
    };
  },
};

contextBridge.exposeInMainWorld('silt', bridge);
