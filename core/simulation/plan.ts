import { Matrix4 } from 'three';
import { SOLVER_FINGERPRINT } from '../../kernels/shaders';
import type { Collider, Particles, Triple, World } from '../../kernels/world';
import { sha256, toHex } from '../digest';
import { SiltError } from '../errors';
import type { Emitter, SocketValues } from '../graph/sockets';
import { MAX_PARTICLES } from '../sampling';
import { counted } from '../wording';
import { grainColors } from './colors';
import { cullSamples } from './cull';

/** Raise this when a change outside the WGSL alters what the solver computes, so that old bakes stop matching. */
const STEPPING_REVISION = 1;

/** Everything that decides the frames, and nothing that does not. */
export interface Plan {
  world: World;
  fps: number;
  timeStep: number | 'auto';
}

export interface Simulation {
  plan: Plan;
  /** A digest of the plan and the solver. It names the bake in the cache, so a frame can never be stale. */
  key: string;
  /** sRGB bytes by particle id. */
  colors: Uint8Array;
  /** By particle id. */
  radii: Float32Array;
}

type Settings = Pick<World, 'spacing' | 'iterations' | 'method' | 'smoothing'> & Pick<Plan, 'fps' | 'timeStep'>;

interface Ingredients {
  emitters: Emitter[];
  colliders: SocketValues['collider'][];
  forces: SocketValues['force'][];
}

export async function planSimulation(
  { fps, timeStep, spacing, iterations, method, smoothing }: Settings,
  { emitters, colliders: obstacles, forces }: Ingredients,
): Promise<{ simulation: Simulation; warnings: string[] }> {
  const sampled = emitters.reduce((sum, { positions }) => sum + positions.length / 3, 0);
  if (sampled > MAX_PARTICLES) {
    throw new SiltError(`Its emitters hold ${counted(sampled, 'particle')}, and the limit is ${MAX_PARTICLES}.`);
  }
  const colliders = obstacles.flatMap(({ primitives, friction }) =>
    primitives.map(
      ({ kind, localToWorld }): Collider => ({
        shape: kind,
        worldToLocal: new Matrix4().fromArray(localToWorld).invert().toArray(),
        friction,
      }),
    ),
  );
  const { kept, insideColliders, overlapping } = cullSamples(
    emitters.map(({ positions }) => positions),
    colliders,
    spacing,
  );
  if (insideColliders === sampled) throw new SiltError('Every particle starts inside a collider or below the ground.');

  const gravity = [0, 1, 2].map((axis) => forces.reduce((sum, force) => sum + force.acceleration[axis], 0)) as Triple;
  const materials = emitters.map(({ material }) => material);
  const particles = gatherParticles(emitters, kept);
  const plan: Plan = {
    world: { spacing, iterations, method, smoothing, gravity, materials, colliders, particles },
    fps,
    timeStep,
  };
  const simulation: Simulation = {
    plan,
    key: await keyOf(plan),
    colors: grainColors(
      emitters.map(({ color }) => color),
      particles.materials,
    ),
    radii: new Float32Array(particles.materials.length).fill(spacing / 2),
  };
  const warnings = [
    insideColliders > 0 && `Left out ${counted(insideColliders, 'particle')} inside a collider or below the ground.`,
    overlapping > 0 && `Left out ${counted(overlapping, 'particle')} where emitters overlap.`,
  ];
  return { simulation, warnings: warnings.filter((warning) => warning !== false) };
}

function gatherParticles(emitters: Emitter[], kept: Float32Array[]): Particles {
  const count = kept.reduce((sum, positions) => sum + positions.length / 3, 0);
  const particles: Particles = {
    positions: new Float32Array(3 * count),
    velocities: new Float32Array(3 * count),
    restVolumes: new Float32Array(count),
    materials: new Uint32Array(count),
  };
  let start = 0;
  for (const [index, { positions, volume, velocity }] of emitters.entries()) {
    const end = start + kept[index].length / 3;
    particles.positions.set(kept[index], 3 * start);
    for (let id = start; id < end; id++) particles.velocities.set(velocity, 3 * id);
    // Sharing out the measured volume makes the mass independent of the spacing.
    particles.restVolumes.fill(volume / (positions.length / 3), start, end);
    particles.materials.fill(index, start, end);
    start = end;
  }
  return particles;
}

async function keyOf({ world: { particles, ...world }, ...timing }: Plan): Promise<string> {
  const arrays = await Promise.all(Object.values(particles).map(async (array) => toHex(await sha256(array))));
  const description = JSON.stringify([SOLVER_FINGERPRINT, STEPPING_REVISION, timing, world, arrays]);
  return toHex(await sha256(new TextEncoder().encode(description))).slice(0, 32);
}
