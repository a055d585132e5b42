import { modelNamed } from '../../kernels/materials';
import { lameParameters } from '../../kernels/materials/model';
import type { Material, World } from '../../kernels/world';
import { rounded } from '../wording';
import type { Plan } from './plan';
import { type SpeedBounds, speedBoundsOf } from './speed-bounds';

/** `cflNumber` is the share of a spacing that the fastest point may cross in a step. `stepScale` scales the other limits. */
export const QUALITIES = {
  draft: { label: 'Draft', iterations: 2, cflNumber: 0.65, stepScale: 1.5 },
  normal: { label: 'Normal', iterations: 3, cflNumber: 0.4, stepScale: 1 },
  final: { label: 'Final', iterations: 5, cflNumber: 0.25, stepScale: 0.6 },
} as const;

export type Quality = keyof typeof QUALITIES;

/** With n iterations the stress form delivers a material's full stiffness up to this times sqrt(n) spacings a step. */
const WAVE_NUMBER = 0.8;
/** The paper's scalar form loses strength as well as stiffness, and reaches only this many spacings an iteration. */
const SCALAR_WAVE_NUMBER = 0.4;
/** Sound this many times faster than the head speed keeps a heap from sagging visibly under its own weight. */
const LEAST_MACH_RATIO = 5;
/** Sound this many times faster than sqrt(strength / density) keeps the elastic strain at yield near 1%. */
const STRENGTH_RATIO = 10;
/** However strong a plastic material is, sound this many times faster than anything in the scene looks rigid. */
const RIGID_RATIO = 30;
/** Sound this many times faster than the squeeze speed lets a collider push material aside before it compresses much. */
const SQUEEZE_RATIO = 7;
/** Bending rests on the surface particles, which converge this much more slowly than the interior. */
const BENDING_RATIO = 1.9;
/** Cloth's stretch converges by the step, not by the spacing. */
const LONGEST_CLOTH_STEP = 0.002;

/** A fixed step that is too long for the material is made up for with iterations, up to this many. */
const MOST_AUTOMATIC_ITERATIONS = 40;

export interface Substeps {
  /** Equal steps, which make the frame exactly. */
  steps: number;
  iterations: number;
}

/** It depends on the pace alone, so a resumed bake steps alike. */
export function substepsForFrame(plan: Plan, speeds: SpeedBounds): Substeps {
  const { world, fps, timeStep } = plan;
  const { cflNumber, stepScale, iterations: usual } = QUALITIES[plan.quality];
  const sounds = world.materials.map((material) =>
    world.method === 'stress' || !modelNamed(material.model).law
      ? soundToResolve(material, speeds, stepScale)
      : soundSpeedOf(material),
  );
  const resolvingStep = (iterations: number): number =>
    (stepScale * waveNumber(world, iterations) * world.spacing) / Math.max(0, ...sounds);
  let iterations = plan.iterations === 'auto' ? usual : plan.iterations;
  const clothStep = world.cloths.length > 0 ? stepScale * LONGEST_CLOTH_STEP : Infinity;
  const automatic = Math.min((cflNumber * world.spacing) / speeds.speed, resolvingStep(iterations), clothStep);
  // The tolerance keeps a step that divides the frame from being rounded up by one.
  const steps = Math.max(1, Math.ceil(1 / fps / (timeStep === 'auto' ? automatic : timeStep) - 1e-6));
  const isTooLong = (): boolean => resolvingStep(iterations) * fps * steps < 0.999;
  while (plan.iterations === 'auto' && iterations < MOST_AUTOMATIC_ITERATIONS && isTooLong()) iterations++;
  return { steps, iterations };
}

function waveNumber({ method }: World, iterations: number): number {
  return method === 'stress' ? WAVE_NUMBER * Math.sqrt(iterations) : SCALAR_WAVE_NUMBER * iterations;
}

export function soundSpeedOf({ values }: Material): number {
  const { mu, lambda } = lameParameters(values);
  return Math.sqrt((lambda + 2 * mu) / values.density);
}

/** The sound speed that the step must resolve: the true one for what springs back, less for what yields. */
function soundToResolve(
  material: Material,
  { speed, headSpeed, squeezeSpeed = 0 }: SpeedBounds,
  stepScale: number,
): number {
  const { law } = modelNamed(material.model);
  const least = LEAST_MACH_RATIO * headSpeed;
  if (!law) return least;
  const strength = law.strength(material.values);
  // Haste is cancelled here, since a draft that bent further would be another material.
  if (strength === Infinity) return BENDING_RATIO * Math.max(stepScale, 1) * soundSpeedOf(material);
  const firm = Math.min(
    STRENGTH_RATIO * Math.sqrt(strength / material.values.density),
    RIGID_RATIO * Math.max(speed, headSpeed),
  );
  return (
    Math.sqrt(law.impactStiffening?.(material.values, speed) ?? 1) *
    Math.min(soundSpeedOf(material), Math.max(least, firm, SQUEEZE_RATIO * squeezeSpeed))
  );
}

/** Says which materials will flex visibly more than their stiffness allows, since that must not go unremarked. */
export function stiffnessWarnings(plan: Plan): string[] {
  const { world, fps } = plan;
  const { steps, iterations } = substepsForFrame(plan, speedBoundsOf(world, [world.particles], 0, 1 / fps));
  const resolved = waveNumber(world, iterations) * world.spacing * fps * steps;
  return world.materials.flatMap((material) => {
    const { values, name } = material;
    const strength = modelNamed(material.model).law?.strength(values) ?? 0;
    const needed = Math.min(soundSpeedOf(material), STRENGTH_RATIO * Math.sqrt(strength / values.density));
    // The stiffness falls off gently past the wave number, so twice that is where it starts to show.
    if (needed < 2 * resolved) return [];
    const felt = values.youngsModulus * ((2 * resolved) / soundSpeedOf(material)) ** 2;
    return `At this time step ${name} flexes as if its stiffness were about ${rounded(felt)} Pa: shorten the step to stiffen it.`;
  });
}
