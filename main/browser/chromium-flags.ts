import { spawnSync } from 'node:child_process';
import type { AdapterChoice } from '../system/adapter-choice';
import { gpuSwitches } from '../system/gpu-switches';
import { hasLibrary, isRoot } from '../system/machine';
import { sessionWindowSystem, type WindowSystem } from '../system/window-system';

/** The oldest Chromium known to offer WebGPU through Mesa. An older one given those flags has no adapter at all. */
const OLDEST_FOR_MESA = 156;
/** Older versions may not reach the GPU through WebGPU under Wayland, so they use Xwayland if it is running. */
const OLDEST_FOR_WAYLAND = 148;

/** By default Chromium blocks a page from the GPU after two lost devices, and disables the GPU after three. */
const KEEP_GPU = { 'disable-domain-blocking-for-3d-apis': '', 'disable-gpu-process-crash-limit': '' };

function majorVersionOf(executable: string): number {
  const { stdout } = spawnSync(executable, ['--version'], { encoding: 'utf8', timeout: 10_000 });
  return Number(/(\d+)\.\d+\.\d+/.exec(stdout ?? '')?.[1] ?? 0);
}

function windowSystemFor(executable: string): WindowSystem | null {
  const system = sessionWindowSystem();
  const hasChoice = system === 'wayland' && process.env.DISPLAY;
  return hasChoice && majorVersionOf(executable) < OLDEST_FOR_WAYLAND ? 'x11' : system;
}

/** The flags that give a Chromium-family browser WebGPU on this machine. */
export function chromiumFlags(executable: string, choice: AdapterChoice): string[] {
  const canUseMesa = (): boolean =>
    ['libEGL.so.1', 'libEGL_mesa.so.0'].every(hasLibrary) && majorVersionOf(executable) >= OLDEST_FOR_MESA;
  const windowSystem = windowSystemFor(executable);
  const switches = Object.entries({
    ...(windowSystem && { 'ozone-platform': windowSystem }),
    ...KEEP_GPU,
    ...gpuSwitches(choice, { canUseMesa, isElectron: false, windowSystem }),
  });
  const flags = switches.map(([name, value]) => (value ? `--${name}=${value}` : `--${name}`));
  return isRoot ? [...flags, '--no-sandbox'] : flags;
}
