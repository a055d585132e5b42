import { spawnSync } from 'node:child_process';
import type { AdapterChoice } from '../system/adapter-choice';
import { gpuSwitches } from '../system/gpu-switches';
import { hasLibrary, isRoot } from '../system/machine';
import { sessionWindowSystem, type WindowSystem } from '../system/window-system';

/** The oldest Chromium seen to offer WebGPU over Mesa. Asking one that cannot would leave it with no adapter. */
const OLDEST_FOR_MESA = 156;
/** Older ones may have no way to a GPU's WebGPU under Wayland, so they go through Xwayland where it runs. */
const OLDEST_FOR_WAYLAND = 148;

/** Chromium would withhold the GPU from the page after two losses, and give it up altogether after three. */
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
