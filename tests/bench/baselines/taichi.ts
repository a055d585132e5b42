import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Plan } from '../../../core/simulation/plan';
import { gpu, threads } from '../harness/machine';

const environment = join(__dirname, '.venv');
const python = join(environment, process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');

const succeeds = (command: string, ...args: string[]) => spawnSync(command, args).status === 0;

/** Installs Taichi from PyPI on first use. False if there is no Python that can. */
export function installTaichi(): boolean {
  if (succeeds(python, '-c', 'import taichi')) return true;
  return (
    ['python3', 'python', 'py'].some((system) => succeeds(system, '-m', 'venv', environment)) &&
    succeeds(python, '-m', 'pip', 'install', '--requirement', join(__dirname, 'requirements.txt'))
  );
}

/** Runs mpm.py on the plan's particles, material and floor. The sand must stay within `reach` of the y axis. */
export function solveByMpm({ world, fps }: Plan, frames: number, reach: number) {
  const folder = mkdtempSync(join(tmpdir(), 'silt-bench-'));
  const paths = ['settings.json', 'start.f32', 'end.f32'].map((name) => join(folder, name));
  const settings = {
    ...world.materials[0].values,
    spacing: world.spacing,
    restVolume: world.particles.restVolumes[0],
    floorFriction: world.colliders[0].friction,
    useGpu: !gpu.report.software,
    threads,
    fps,
    frames,
    reach,
  };
  try {
    writeFileSync(paths[0], JSON.stringify(settings));
    writeFileSync(paths[1], world.particles.positions);
    const output = execFileSync(python, [join(__dirname, 'mpm.py'), ...paths], { encoding: 'utf8' });
    const positions = new Float32Array(new Uint8Array(readFileSync(paths[2])).buffer);
    return { ...JSON.parse(output.trim().split('\n').at(-1)), world, last: { positions } };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
