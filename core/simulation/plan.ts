import { Vector3 } from 'three';
import { checkTables } from '../../kernels/parts/scenery';
import type { Cloth, PrimitiveKind, World } from '../../kernels/world';
import { messageOf, SiltError } from '../errors';
import type { Part } from '../geometry/shape';
import { counted } from '../wording';
import { birthsBetween, type Nursery, pinFinder } from './births';
import { conditionsOf, partsByKind } from './conditions';
import type { Crushing } from './crushed';
import type { ClothEmitter, Collider, Emitter, Force, ParticleEmitter } from './inputs';
import { keyOf } from './key';
import { withoutOverlaps } from './overlap';
import { type Quality, stiffnessWarnings } from './time-step';

/** Everything that decides the frames, and nothing that does not. */
export interface Plan {
  world: World;
  nursery: Nursery;
  fps: number;
  timeStep: number | 'auto';
  iterations: number | 'auto';
  quality: Quality;
  crushedParticles: Crushing;
}

export interface ClothLook {
  color: string;
  /** Counted from `firstVertex` in a frame's cloth arrays. */
  indices: Uint32Array;
  firstVertex: number;
  vertexCount: number;
}

export interface Simulation {
  plan: Plan;
  /** Names the bake in the cache. It follows from the plan and the solver, so a frame can never be stale. */
  key: string;
  /** "#rrggbb" for each of the world's materials. */
  palette: string[];
  /** For each material: the mesh's packed colour at each of its source's positions, and whether they are shown. */
  paints: { meshColors?: Uint32Array; isUsed: boolean }[];
  cloths: ClothLook[];
  /** The Material or Cloth node behind each of the world's materials and cloths. */
  nodeNames: { materials: string[]; cloths: string[] };
  /** The emitter behind each of the plan's sources. */
  emitters: ParticleEmitter[];
  /** For naming the cause when a bake stops. */
  colliders: Pick<Collider, 'nodeName' | 'parts'>[];
  /** Samples left out of the first frame. */
  culled: number;
}

export type Settings = Pick<World, 'spacing' | 'method' | 'smoothing' | 'positionCorrection'> &
  Omit<Plan, 'world' | 'nursery'>;

export interface Ingredients {
  emitters: Emitter[];
  colliders: Collider[];
  forces: Force[];
}

/** In spacings: the skin that contact/guard-triangles.wgsl keeps, and a little more. */
const SHEET_CLEARANCE = 0.125;

export async function planSimulation(
  { fps, timeStep, quality, iterations, crushedParticles, ...settings }: Settings,
  { emitters, colliders, forces }: Ingredients,
): Promise<{ simulation: Simulation; warnings: string[] }> {
  const bodies = emitters.filter((emitter) => emitter.kind === 'particles');
  const sheets = emitters.filter((emitter) => emitter.kind === 'cloth');
  const nursery: Nursery = {
    sources: bodies.map(({ source }, material) => ({ ...source, material })),
    solids: colliders.flatMap(({ parts, isContainer }) => (isContainer ? [] : parts)).map(unpainted),
    sheets: colliders
      .flatMap(({ parts, isContainer }) => parts.filter(({ primitive }) => isContainer || !primitive))
      .map(unpainted),
    clearance: SHEET_CLEARANCE * settings.spacing,
    pinRegions: forces.flatMap(({ pins = [] }) => pins).map(unpainted),
  };
  const { births, insideColliders } = birthsBetween(nursery, -Infinity, 0);
  if (insideColliders > 0 && births.ids.length === 0) {
    throw new SiltError('Every particle starts inside a collider or below the ground.');
  }
  const { times: _, ...particles } = withoutOverlaps(births, nursery.sources, settings.spacing);
  const overlapping = births.ids.length - particles.ids.length;
  const conditions = conditionsOf(bodies, colliders, forces);

  const world: World = {
    ...settings,
    conditions,
    gravity: conditions.at(0).gravity,
    materials: bodies.map(({ material }) => material),
    ...collidersOf(colliders),
    fields: forces.flatMap(({ field }) => field ?? []).map(({ values, ...field }) => ({ ...field, ...values.at(0) })),
    pins: nursery.pinRegions.map(({ pose }) => pose),
    cloths: sheets.map((sheet) => pinned(sheet, nursery)),
    particles,
  };
  try {
    checkTables(world);
  } catch (error) {
    throw new SiltError(`Its ${messageOf(error)}.`);
  }
  const plan: Plan = { world, nursery, fps, timeStep, iterations, quality, crushedParticles };
  const simulation: Simulation = {
    plan,
    key: await keyOf(plan),
    palette: bodies.map(({ color }) => color),
    paints: bodies.map(({ birthColors, usesMeshColors }) => ({ meshColors: birthColors, isUsed: usesMeshColors })),
    cloths: looksOf(sheets),
    nodeNames: { materials: bodies.map(({ nodeName }) => nodeName), cloths: sheets.map(({ nodeName }) => nodeName) },
    emitters: bodies,
    colliders,
    culled: insideColliders + overlapping,
  };
  const warnings = [
    insideColliders > 0 && `Left out ${counted(insideColliders, 'particle')} inside a collider or below the ground.`,
    overlapping > 0 && `Left out ${counted(overlapping, 'particle')} where emitters overlap.`,
    ...stiffnessWarnings(plan),
  ];
  return { simulation, warnings: warnings.filter((warning) => warning !== false) };
}

/** Colours decide no frame, and a collider or a pin keeps the faces that it starts with. */
function unpainted({ cornerColors: _colors, remadeAt: _faces, ...part }: Part): Part {
  return part;
}

function collidersOf(obstacles: Collider[]): Pick<World, 'colliders' | 'meshColliders'> {
  const { exact, meshed } = partsByKind(obstacles);
  return {
    colliders: exact.map(({ primitive, pose, surface }) => ({
      kind: primitive as PrimitiveKind,
      pose,
      ...surface.at(0),
    })),
    meshColliders: meshed.map(({ indices, positions, pose, surface }) => ({
      indices,
      positions,
      pose,
      ...surface.at(0),
    })),
  };
}

function pinned({ cloth }: ClothEmitter, { pinRegions }: Nursery): Cloth {
  const pinAt = pinFinder(pinRegions, 0);
  const point = new Vector3();
  const pins = new Uint32Array(cloth.positions.length / 3).map((_, v) =>
    pinAt(point.fromArray(cloth.positions, 3 * v), 0),
  );
  return { ...cloth, pins };
}

function looksOf(sheets: ClothEmitter[]): ClothLook[] {
  let end = 0;
  return sheets.map(({ color, cloth: { positions, indices } }) => {
    const vertexCount = positions.length / 3;
    end += vertexCount;
    return { color, indices, firstVertex: end - vertexCount, vertexCount };
  });
}
