/**
 * The attributes that a frame gains when it is read. They take no disk, and changing what they depend on, such as a
 * Material's colour, keeps the bake.
 */
import { BIRTH_TIME, CHANNELS } from '../../kernels/channels';
import { type ParticleSet, valuesOf } from './particles';
import type { AttributeArray, AttributeDeclaration } from './table';

/** What deriving needs to know besides the stored particles. */
export interface DerivationContext {
  /** In seconds from the first frame. */
  time: number;
  spacing: number;
  /** sRGB bytes for each particle. */
  colorsOf(particles: ParticleSet): Uint8Array;
}

export interface ParticleAttribute extends AttributeDeclaration {
  label: string;
  help: string;
}

export interface DerivedAttribute extends ParticleAttribute {
  /** The channel that it is worked out from, and whose place it takes in menus and exports. */
  source?: AttributeDeclaration;
  /** True if it follows from a particle's id and material alone, so that frames of the same particles can share it. */
  isLifelong: boolean;
  derive(particles: ParticleSet, context: DerivationContext): AttributeArray;
}

export const COLOR = {
  name: 'color',
  label: 'Colour',
  help: 'The colour of each point and vertex.',
  storage: 'uint8',
  width: 3,
  role: 'color',
  isLifelong: true,
  derive: (particles, { colorsOf }) => colorsOf(particles),
} as const satisfies DerivedAttribute;

export const RADIUS = {
  name: 'radius',
  label: 'Radius',
  help: "Half the Solver's spacing.",
  unit: 'm',
  storage: 'float32',
  width: 1,
  role: 'scalar',
  isLifelong: true,
  derive: ({ ids }, { spacing }) => new Float32Array(ids.length).fill(spacing / 2),
} as const satisfies DerivedAttribute;

export const AGE = {
  name: 'age',
  label: 'Age',
  help: 'The seconds since a particle was emitted.',
  unit: 's',
  storage: 'float32',
  width: 1,
  role: 'scalar',
  source: BIRTH_TIME,
  isLifelong: false,
  derive(particles: ParticleSet, { time }: DerivationContext) {
    const birthTimes = valuesOf(particles, BIRTH_TIME);
    const ages = new Float32Array(birthTimes.length);
    for (let i = 0; i < ages.length; i++) ages[i] = Math.max(time - birthTimes[i], 0);
    return ages;
  },
} as const satisfies DerivedAttribute;

export const DERIVED_ATTRIBUTES: readonly DerivedAttribute[] = [COLOR, RADIUS, AGE];

/** What an artist can choose to export or to colour by. The radius is not a choice, since points always have one. */
export const OFFERED_ATTRIBUTES: readonly ParticleAttribute[] = [
  COLOR,
  ...CHANNELS.map((channel) => DERIVED_ATTRIBUTES.find(({ source }) => source?.name === channel.name) ?? channel),
];

/** The name of the stored column that an attribute needs. */
export function storedNameOf(name: string): string {
  return DERIVED_ATTRIBUTES.find((derived) => derived.name === name)?.source?.name ?? name;
}
