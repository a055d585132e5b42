/** Turns the Solver's inputs and settings into a plan. */
import { Vector3 } from 'three';
import { checkTables } from '../../kernels/systems/kinematics';
import type { Cloth, PrimitiveKind, World, WorldSettings } from '../../kernels/world';
import { messageOf, SiltError } from '../errors';
import { barePart } from '../geometry/bare';
import { counted } from '../wording';
import { birthsBetween, type EmissionPlan, pinFinder } from './births';
import { conditionsOf, partsByKind } from './conditions';
import type { ClothEmitter, Collider, Emitter, Force } from './inputs';
import { keyOf } from './key';
import { withoutOverlaps } from './overlap';
import type { ClothLook, Plan, Simulation } from './plan';
import { stiffnessWarnings } from './time-step';

export type SolverSettings = WorldSettings & Omit<Plan, 'world' | 'emission'>;

export interface SimulationInputs {
  emitters: Emitter[];
  colliders: Collider[];
  forces: Force[];
}

/** In spacings. It is slightly more than the gap that the solver's CCD keeps between particles and triangles. */
const TRIANGLE_CLEARANCE = 0.125;

export async function planSimulation(
  { fps, timeStep, quality, iterations, crushedParticles, ...settings }: SolverSettings,
  { emitters, colliders, forces }: SimulationInputs,
): Promise<{ simulation: Simulation; warnings: string[] }> {
  const particleEmitters = emitters.filter((emitter) => emitter.kind === 'particles');
  const clothEmitters = emitters.filter((emitter) => emitter.kind === 'cloth');
  const emission: EmissionPlan = {
    sources: particleEmitters.map(({ source }, material) => ({ ...source, material })),
    solidColliders: colliders.flatMap(({ parts, isContainer }) => (isContainer ? [] : parts)).map(barePart),
    triangleColliders: colliders
      .flatMap(({ parts, isContainer }) => parts.filter(({ primitive }) => isContainer || !primitive))
      .map(barePart),
    clearance: TRIANGLE_CLEARANCE * settings.spacing,
    pinRegions: forces.flatMap(({ pins = [] }) => pins).map(barePart),
  };
  const { births, insideColliders } = birthsBetween(emission, -Infinity, 0);
  if (insideColliders > 0 && births.ids.length === 0) {
    throw new SiltError('Every particle starts inside a collider or below the ground.');
  }
  const { times: _, ...particles } = withoutOverlaps(births, emission.sources, settings.spacing);
  const overlapping = births.ids.length - particles.ids.length;
  const conditions = conditionsOf(particleEmitters, colliders, forces);

  const world: World = {
    ...settings,
    conditions,
    gravity: conditions.at(0).gravity,
    materials: particleEmitters.map(({ material }) => material),
    ...collidersOf(colliders),
    fields: forces.flatMap(({ field }) => field ?? []).map(({ values, ...field }) => ({ ...field, ...values.at(0) })),
    pins: emission.pinRegions.map(({ pose }) => pose),
    cloths: clothEmitters.map((emitter) => pinned(emitter, emission)),
    particles,
  };
  try {
    checkTables(world);
  } catch (error) {
    throw new SiltError(`Its ${messageOf(error)}.`);
  }
  const plan: Plan = { world, emission, fps, timeStep, iterations, quality, crushedParticles };
  const simulation: Simulation = {
    plan,
    key: await keyOf(plan),
    palette: particleEmitters.map(({ color }) => color),
    paints: particleEmitters.map(({ birthColors, usesMeshColors }) => ({
      meshColors: birthColors,
      isUsed: usesMeshColors,
    })),
    cloths: looksOf(clothEmitters),
    nodeNames: {
      materials: particleEmitters.map(({ nodeName }) => nodeName),
      cloths: clothEmitters.map(({ nodeName }) => nodeName),
    },
    emitters: particleEmitters,
    clothEmitters,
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

function collidersOf(colliders: Collider[]): Pick<World, 'colliders' | 'meshColliders'> {
  const { exact, meshed } = partsByKind(colliders);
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

function pinned({ cloth }: ClothEmitter, { pinRegions }: EmissionPlan): Cloth {
  const pinAt = pinFinder(pinRegions, 0);
  const point = new Vector3();
  const pins = new Uint32Array(cloth.positions.length / 3).map((_, v) =>
    pinAt(point.fromArray(cloth.positions, 3 * v), 0),
  );
  return { ...cloth, pins };
}

function looksOf(clothEmitters: ClothEmitter[]): ClothLook[] {
  let end = 0;
  return clothEmitters.map(({ color, cloth: { positions, indices } }) => {
    const vertexCount = positions.length / 3;
    end += vertexCount;
    return { color, indices, firstVertex: end - vertexCount, vertexCount };
  });
}
