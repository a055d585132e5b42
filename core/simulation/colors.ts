import { channelOf, UNPAINTED } from '../geometry/color';
import { BirthIndex } from './birth-index';
import type { Plan, Simulation } from './plan';

/** All that a particle's colour depends on. */
export interface ParticleIdentities {
  ids: Uint32Array;
  materials: Uint8Array;
}

/** Grains differ in brightness by up to this fraction, so that flow shows in a mass of one colour. */
const GRAIN_CONTRAST = 0.1;

const birthIndices = new WeakMap<Plan, BirthIndex>();

/** sRGB bytes for each particle, as its Material asks. */
export function colorsOf(simulation: Simulation, frame: ParticleIdentities): Uint8Array {
  const paints = simulation.paints.map(({ meshColors, isUsed }) => (isUsed ? meshColors : undefined));
  return painted(simulation, frame, paints, GRAIN_CONTRAST);
}

/** sRGB bytes of the mesh where each particle was born, with no grain. Where it has none, the Material's colour. */
export function meshColorsOf(simulation: Simulation, frame: ParticleIdentities): Uint8Array {
  return painted(
    simulation,
    frame,
    simulation.paints.map(({ meshColors }) => meshColors),
    0,
  );
}

function painted(
  { plan, palette }: Simulation,
  { ids, materials }: ParticleIdentities,
  paints: (Uint32Array | undefined)[],
  contrast: number,
): Uint8Array {
  const known = birthIndices.get(plan) ?? new BirthIndex(plan);
  birthIndices.set(plan, known);
  const bases = palette.map((hex) => Number.parseInt(hex.slice(1), 16));
  const colors = new Uint8ClampedArray(3 * ids.length);
  for (let i = 0; i < ids.length; i++) {
    const paint = paints[materials[i]];
    const own = paint ? paint[known.birthOf(ids[i], materials[i]) % paint.length] : UNPAINTED;
    const color = own === UNPAINTED ? bases[materials[i]] : own;
    const brightness = 1 + contrast * (2 * noise(ids[i]) - 1);
    for (let channel = 0; channel < 3; channel++) colors[3 * i + channel] = channelOf(color, channel) * brightness;
  }
  return new Uint8Array(colors.buffer);
}

function noise(id: number): number {
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}
