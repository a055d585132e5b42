/**
 * The per-particle attributes that the solver writes, besides id, position and velocity. An entry of `CHANNELS` is all
 * that the cache, the viewport, Surface, Up-res and the exporters need to know of one.
 */
import type { AttributeDeclaration } from './attribute';
import { modelNamed } from './materials';
import type { Births, World } from './world';

/** A stage that writes a channel. It declares the channel's buffer as `NAMEChannel`, and indexes it by `Particle.index`. */
export interface ChannelKernel {
  /** Its file under kernels/wgsl, without the extension. */
  path: string;
  /** It runs after the last step of each frame, or after every step, as a sum or a maximum over time must. */
  after: 'frame' | 'step';
}

export interface SolverChannel extends AttributeDeclaration {
  label: string;
  help: string;
  /** A world that does not use it has no buffer for it and no column in its frames, and it reads as zero. */
  isUsedBy(world: World): boolean;
  /** The array of the emitted particles that gives its first value. Without one, it starts at zero. */
  emittedAs?: keyof Births;
  /** The stage that updates it. A channel without one keeps its first value. */
  kernel?: ChannelKernel;
}

const always = (): boolean => true;
const hasSolid = ({ materials }: World): boolean => materials.some(({ model }) => modelNamed(model).law);

export const MATERIAL = {
  name: 'material',
  label: 'Material',
  help: "Which of the Solver's emitters a particle came from, counting from 0.",
  storage: 'uint8',
  width: 1,
  role: 'category',
  isUsedBy: always,
  emittedAs: 'materials',
} as const satisfies SolverChannel;

export const BODY = {
  name: 'body',
  label: 'Body',
  help: 'The separate piece that a particle was emitted in, counting from 0. A stream is one body.',
  storage: 'uint32',
  width: 1,
  role: 'category',
  // It is unused only if every particle is in body 0: the scene has one emitter, which starts with a single piece.
  isUsedBy: ({ materials, particles }) =>
    materials.length > 1 || particles.ids.length === 0 || particles.bodies.some(Boolean),
  emittedAs: 'bodies',
} as const satisfies SolverChannel;

export const BIRTH_TIME = {
  name: 'birthTime',
  label: 'Birth time',
  help: 'When a particle was emitted, in seconds from the first frame.',
  unit: 's',
  storage: 'float32',
  width: 1,
  role: 'scalar',
  isUsedBy: always,
  emittedAs: 'times',
} as const satisfies SolverChannel;

export const STRESS = {
  name: 'stress',
  label: 'Stress',
  help: 'The von Mises stress in pascals, which is zero in water.',
  unit: 'Pa',
  storage: 'float32',
  width: 1,
  role: 'scalar',
  isUsedBy: hasSolid,
  kernel: { path: 'channels/stress', after: 'frame' },
} as const satisfies SolverChannel;

export const PLASTIC_STRAIN = {
  name: 'plasticStrain',
  label: 'Plastic strain',
  help: 'The permanent deformation that a particle has undergone since it was emitted.',
  storage: 'float32',
  width: 1,
  role: 'scalar',
  isUsedBy: hasSolid,
  kernel: { path: 'channels/plastic_strain', after: 'frame' },
} as const satisfies SolverChannel;

/** In the order of menus and exported files. A channel needs a constant of its own only if code refers to it. */
export const CHANNELS: readonly SolverChannel[] = [MATERIAL, BIRTH_TIME, STRESS, PLASTIC_STRAIN, BODY];

export const channelsOf = (world: World): SolverChannel[] => CHANNELS.filter((channel) => channel.isUsedBy(world));
