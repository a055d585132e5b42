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

  // Chromium would withhold the GPU from the page after two losses, and give it up altogether after three.
  app.disableDomainBlockingFor3DAPIs();
  app.once('browser-window-created', (_event, window) => {
    // Not before the first frame: a driver that crashes at once must still lead to drawing in software.
    window.once('ready-to-show', () => app.commandLine.appendSwitch('disable-gpu-process-crash-limit'));
  });
}
