import type { SolverFrame } from '../../kernels/solver';
import type { Simulation } from './plan';

/** Grains differ in brightness by up to this share, so that flow shows in a mass of one colour. */
const GRAIN_CONTRAST = 0.1;

/** sRGB bytes for each particle. */
export function colorsOf({ palette }: Simulation, { ids, materials }: SolverFrame): Uint8Array {
  const bases = palette.map((hex) => [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16)));
  const colors = new Uint8ClampedArray(3 * ids.length);
  for (let i = 0; i < ids.length; i++) {
    const brightness = 1 + GRAIN_CONTRAST * (2 * noise(ids[i]) - 1);
    for (let channel = 0; channel < 3; channel++) colors[3 * i + channel] = bases[materials[i]][channel] * brightness;
  }
  return new Uint8Array(colors.buffer);
}

function noise(id: number): number {
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}
