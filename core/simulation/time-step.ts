import { modelNamed } from '../../kernels/materials';
import { lameParameters } from '../../kernels/materials/model';
import type { Material, World } from '../../kernels/world';
import { rounded } from '../wording';
import type { Plan } from './plan';
import { QUALITIES } from './quality';
import { type SpeedBounds, speedBoundsOf } from './speed-bounds';

/** With n iterations, the stress form keeps a material's full stiffness while sound crosses this × sqrt(n) spacings a step. */
const ACOUSTIC_CFL = 0.8;
/** The paper's scalar form allows only this × n spacings a step. Beyond that it loses strength as well as stiffness. */
const SCALAR_ACOUSTIC_CFL = 0.4;
/** Sound this many times faster than the head speed keeps a heap from sagging visibly under its own weight. */
const HEAD_SPEED_RATIO = 5;
/** Sound this many times faster than sqrt(strength / density) keeps the elastic strain at yield near 1%. */
const STRENGTH_RATIO = 10;
/** However strong a plastic material is, sound this many times faster than anything in the scene looks rigid. */
const RIGID_RATIO = 30;
/** Sound this many times faster than the squeeze speed lets a collider push material aside before it compresses much. */
const SQUEEZE_RATIO = 7;
/** Bending stiffness depends on the surface particles, which converge this many times more slowly than the interior. */
const BENDING_RATIO = 1.9;
/** In seconds. How well cloth's stretch constraints converge depends on the step's length, and not on the spacing. */
const LONGEST_CLOTH_STEP = 0.002;

/** When a fixed step is too long for the material, automatic iterations rise to compensate, up to this many. */
const MOST_AUTOMATIC_ITERATIONS = 40;

export interface Substeps {
  /** The number of equal steps into which the frame is divided. */
  steps: number;
  iterations: number;
}

/** Depends only on its arguments and not on earlier frames, so a resumed bake takes the same steps. */
export function substepsForFrame(plan: Plan, speeds: SpeedBounds): Substeps {
  const { world, fps, timeStep } = plan;
  const { cflNumber, stepScale, iterations: usual } = QUALITIES[plan.quality];
  const sounds = world.materials.map((material) =>
    world.method === 'stress' || !modelNamed(material.model).law
      ? soundToResolve(material, speeds, stepScale)
      : soundSpeedOf(material),
  );
  const resolvingStep = (iterations: number): number =>
    (stepScale * acousticCflNumber(world, iterations) * world.spacing) / Math.max(0, ...sounds);
  let iterations = plan.iterations === 'auto' ? usual : plan.iterations;
  const clothStep = world.cloths.length > 0 ? stepScale * LONGEST_CLOTH_STEP : Infinity;
  const automatic = Math.min((cflNumber * world.spacing) / speeds.speed, resolvingStep(iterations), clothStep);
  // The tolerance keeps a step that divides the frame from being rounded up by one.
  const steps = Math.max(1, Math.ceil(1 / fps / (timeStep === 'auto' ? automatic : timeStep) - 1e-6));
  const isTooLong = (): boolean => resolvingStep(iterations) * fps * steps < 0.999;
  while (plan.iterations === 'auto' && iterations < MOST_AUTOMATIC_ITERATIONS && isTooLong()) iterations++;
  return { steps, iterations };
}

function acousticCflNumber({ method }: World, iterations: number): number {
  return method === 'stress' ? ACOUSTIC_CFL * Math.sqrt(iterations) : SCALAR_ACOUSTIC_CFL * iterations;
}

export function soundSpeedOf({ values }: Material): number {
  const { mu, lambda } = lameParameters(values);
  return Math.sqrt((lambda + 2 * mu) / values.density);
}

/** The speed of sound that the step must resolve. Elastic material needs its true one, and plastic material less. */
function soundToResolve(
  material: Material,
  { speed, headSpeed, squeezeSpeed = 0 }: SpeedBounds,
  stepScale: number,
): number {
  const { law } = modelNamed(material.model);
  const forWeight = HEAD_SPEED_RATIO * headSpeed;
  if (!law) return forWeight;
  const strength = law.strength(material.values);
  // Draft's longer step is cancelled here, because an elastic body would bend further than in the final bake.
  if (strength === Infinity) return BENDING_RATIO * Math.max(stepScale, 1) * soundSpeedOf(material);
  const forStrength = Math.min(
    STRENGTH_RATIO * Math.sqrt(strength / material.values.density),
    RIGID_RATIO * Math.max(speed, headSpeed),
  );
  return (
    Math.sqrt(law.impactStiffening?.(material.values, speed) ?? 1) *
    Math.min(soundSpeedOf(material), Math.max(forWeight, forStrength, SQUEEZE_RATIO * squeezeSpeed))
  );
}

/** Warns of each material that the time step will make visibly softer than its stiffness says. */
export function stiffnessWarnings(plan: Plan): string[] {
  const { world, fps } = plan;
  const { steps, iterations } = substepsForFrame(plan, speedBoundsOf(world, [world.particles], 0, 1 / fps));
  const resolved = acousticCflNumber(world, iterations) * world.spacing * fps * steps;
  return world.materials.flatMap((material) => {
    const { values, name } = material;
    const strength = modelNamed(material.model).law?.strength(values) ?? 0;
    const needed = Math.min(soundSpeedOf(material), STRENGTH_RATIO * Math.sqrt(strength / values.density));
    // Stiffness falls off gently past the acoustic CFL limit, and the loss starts to show at twice that limit.
    if (needed < 2 * resolved) return [];
    const effective = values.youngsModulus * ((2 * resolved) / soundSpeedOf(material)) ** 2;
    return `At this time step ${name} flexes as if its stiffness were about ${rounded(effective)} Pa: shorten the step to stiffen it.`;
  });
}
