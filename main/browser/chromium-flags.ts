import { spawnSync } from 'node:child_process';
import type { AdapterChoice } from '../system/adapter-choice';
import { gpuSwitches } from '../system/gpu-switches';
import { hasLibrary, isRoot } from '../system/machine';

/** The oldest Chromium seen to offer WebGPU over Mesa. Asking one that cannot would leave it with no adapter. */
const OLDEST_FOR_MESA = 156;

function majorVersionOf(executable: string): number {
  const { stdout } = spawnSync(executable, ['--version'], { encoding: 'utf8', timeout: 10_000 });
  return Number(/(\d+)\.\d+\.\d+/.exec(stdout ?? '')?.[1] ?? 0);
}

/** The flags that give a Chromium-family browser WebGPU on this machine. */
export function chromiumFlags(executable: string, choice: AdapterChoice): string[] {
  const canUseMesa = (): boolean =>
    ['libEGL.so.1', 'libEGL_mesa.so.0'].every(hasLibrary) && majorVersionOf(executable) >= OLDEST_FOR_MESA;
  const switches = Object.entries(gpuSwitches(choice, { canUseMesa, isElectron: false }));
  const flags = switches.map(([name, value]) => (value ? `--${name}=${value}` : `--${name}`));
  return isRoot ? [...flags, '--no-sandbox'] : flags;
}
