import { app } from 'electron';
import type { AdapterChoice } from '../system/adapter-choice';
import { gpuSwitches } from '../system/gpu-switches';
import { sessionWindowSystem, type WindowSystem } from '../system/window-system';

function windowSystemInUse(): WindowSystem | null {
  const named = app.commandLine.getSwitchValue('ozone-platform');
  return named === 'x11' || named === 'wayland' ? named : sessionWindowSystem();
}

/** Must be called before the app is ready. */
export function configureGpu(choice: AdapterChoice): void {
  const switches = gpuSwitches(choice, {
    canUseMesa: () => false,
    isElectron: true,
    windowSystem: windowSystemInUse(),
  });
  for (const [name, value] of Object.entries(switches)) app.commandLine.appendSwitch(name, value || undefined);

  // By default Chromium blocks a page from the GPU after two lost devices, and disables the GPU after three.
  app.disableDomainBlockingFor3DAPIs();
  app.once('browser-window-created', (_event, window) => {
    // Only after the first frame, so that a driver that crashes at start-up still falls back to software drawing.
    window.once('ready-to-show', () => app.commandLine.appendSwitch('disable-gpu-process-crash-limit'));
  });
}
