import type { BufferSet } from '../gpu/buffers';
import type { Dispatch } from '../gpu/submitter';
import type { ClothStore } from '../parts/cloth';
import type { MeshColliders } from '../parts/mesh-colliders';
import type { ParticleStore } from '../parts/particles';
import { canSnag } from '../parts/snags';
import { type Features, stageSource } from '../shaders';
import type { Interval, World } from '../world';
import { CLOTH_AS_POINTS, clothWork, GUARDED } from './cloth';
import { PARTICLE_ALIASES, particleWork } from './particles';
import { type Aliases, Stages, type Work } from './stages';

export interface Parts {
  buffers: BufferSet;
  particles: ParticleStore;
  meshes?: MeshColliders;
  cloth?: ClothStore;
}

export interface Schedule {
  /** Before the first step of a frame. */
  setUp: Dispatch[];
  /** A step is its opening, the iteration a number of times, and its closing. */
  opening: Dispatch[];
  iteration: Dispatch[];
  closing: Dispatch[];
  /** After the last step, if the frame has succeeded. */
  finish: Dispatch[];
}

export function particleStages({ buffers, particles }: Parts, world: World, features?: Features): Stages {
  const modelNames = world.materials.map(({ model }) => model);
  return new Stages(buffers, modelNames, particles.count, PARTICLE_ALIASES, (stage) =>
    stageSource(stage, modelNames, features),
  );
}

/** The dispatches of one time step, in the order of algorithm 1 of Yu et al. 2024. */
export async function scheduleStep(parts: Parts, world: World, { births, nozzles = [] }: Interval): Promise<Schedule> {
  const { buffers, meshes } = parts;
  const canCrush = meshes?.moving || world.colliders.some(({ pose }) => pose.moving);
  const canConfine = canCrush || nozzles.length > 0 || world.pins.some(({ moving }) => moving);
  // Nothing is ever behind the ground.
  const hasWalls = canSnag(world) || world.cloths.length > 0;
  const particles = particleStages(parts, world, { hasWalls, canConfine });
  const vertices = new Stages(buffers, [], parts.cloth?.count ?? 0, CLOTH_AS_POINTS);
  const material = particleWork(particles, world, parts.particles);
  const cloth = parts.cloth && clothWork(vertices, particles, parts.cloth, Boolean(meshes));
  const allPoints = (stage: string): Work => [...particles.each(stage), ...vertices.each(stage)];

  const placeMeshes = meshes && [
    particles.spans('contact/place-vertices', [[0, meshes.vertexCount]]),
    particles.spans('contact/refit', meshes.levels),
  ];
  const collide = (world.colliders.length > 0 || meshes || nozzles.length > 0) && [
    !material.collides && particles.each('contact/collide'),
    vertices.each('contact/collide'),
  ];
  const guard = (points: Stages, aliases: Aliases = {}): Entry => [
    world.colliders.length > 0 && points.each('contact/guard-primitives', aliases),
    meshes && points.each('contact/guard-triangles', aliases),
  ];

  const [setUp, opening, iteration, closing, finish] = await Promise.all([
    resolve([material.load, !meshes?.moving && placeMeshes]),
    resolve([
      meshes?.moving && placeMeshes,
      material.sortAndPredict,
      Boolean(births?.ids.length) && particles.each('step/admit'),
      cloth?.predict,
      world.fields.length > 0 && allPoints('step/fields'),
      allPoints('contact/find-primitives'),
      meshes && allPoints('contact/find-triangles'),
      canCrush && particles.each('contact/crush'),
      hasWalls && particles.each('search/collider-walls'),
      cloth?.findWalls,
      material.neighbours,
      nozzles.length > 0 && particles.each('contact/find-nozzles'),
      material.warmStart,
      cloth?.findTouches,
      cloth?.findSnags,
      collide,
    ]),
    resolve([material.iteration, cloth?.iteration, collide]),
    resolve([
      cloth?.guardSelf,
      guard(vertices, GUARDED),
      cloth?.guardParticles,
      guard(particles),
      canCrush && particles.each('contact/crush-forced'),
      material.update,
      cloth?.update,
      particles.groups('step/tick', 1),
    ]),
    resolve(material.keep),
  ]);
  return { setUp, opening, iteration, closing, finish };
}

export function stepOf({ opening, iteration, closing }: Schedule, iterations: number): Dispatch[] {
  return [...opening, ...Array.from({ length: iterations }, () => iteration).flat(), ...closing];
}

/** Work, nested at will, with gaps where a stage does not apply. */
type Entry = Promise<Dispatch> | Entry[] | false | undefined;

function flatten(entry: Entry): Work {
  if (Array.isArray(entry)) return entry.flatMap(flatten);
  return entry ? [entry] : [];
}

function resolve(entry: Entry): Promise<Dispatch[]> {
  return Promise.all(flatten(entry));
}
