import { modelNamed } from '../../kernels/materials';
import { lameParameters } from '../../kernels/materials/model';
import type { Material } from '../../kernels/world';
import { rounded } from '../wording';
import { type Pace, paceOf } from './pace';
import type { Plan } from './plan';

/** `travel` is the share of a spacing that the fastest point may cross in a step. `haste` scales the other limits. */
export const QUALITIES = {
  draft: { label: 'Draft', iterations: 3, travel: 0.65, haste: 1.5 },
  normal: { label: 'Normal', iterations: 3, travel: 0.4, haste: 1 },
  final: { label: 'Final', iterations: 5, travel: 0.25, haste: 0.6 },
} as const;

export type Quality = keyof typeof QUALITIES;

/** With n iterations the stress form delivers a material's full stiffness up to this times sqrt(n) spacings a step. */
const WAVE_NUMBER = 0.85;
/** The paper's scalar form loses strength as well as stiffness, and reaches only this many spacings an iteration. */
const SCALAR_WAVE_NUMBER = 0.4;
/** Sound this many times faster than the head speed keeps a heap from sagging visibly under its own weight. */
const LEAST_MACH_RATIO = 5;
/** Sound this many times faster than sqrt(strength / density) keeps the elastic strain at yield near 1%. */
const STRENGTH_RATIO = 10;
/** However strong a plastic material is, sound this many times faster than anything in the scene looks rigid. */
const RIGID_RATIO = 30;
/** Cloth's stretch converges by the step, not by the spacing. */
const LONGEST_CLOTH_STEP = 0.002;

/** How many equal steps make a frame. It depends on the pace alone, so a resumed bake steps alike. */
export function stepsForFrame(plan: Plan, pace: Pace): number {
  const longest = plan.timeStep === 'auto' ? automaticStep(plan, pace) : plan.timeStep;
  // The tolerance keeps a step that divides the frame from being rounded up by one.
  return Math.max(1, Math.ceil(1 / plan.fps / longest - 1e-6));
}

function automaticStep({ world, quality }: Plan, pace: Pace): number {
  const { travel, haste } = QUALITIES[quality];
  const usesStress = world.method === 'stress';
  const waveNumber = usesStress ? WAVE_NUMBER * Math.sqrt(world.iterations) : SCALAR_WAVE_NUMBER * world.iterations;
  const sound = world.materials.map((material) =>
    usesStress || !modelNamed(material.model).law ? soundToResolve(material, pace) : soundSpeedOf(material),
  );
  return Math.min(
    (travel * world.spacing) / pace.speed,
    (haste * waveNumber * world.spacing) / Math.max(0, ...sound),
    world.cloths.length > 0 ? haste * LONGEST_CLOTH_STEP : Infinity,
  );
}

function soundSpeedOf({ values }: Material): number {
  const { mu, lambda } = lameParameters(values);
  return Math.sqrt((lambda + 2 * mu) / values.density);
}

/** The sound speed that the step must resolve: the true one for what springs back, less for what yields. */
function soundToResolve(material: Material, { speed, headSpeed }: Pace): number {
  const { law } = modelNamed(material.model);
  const least = LEAST_MACH_RATIO * headSpeed;
  if (!law) return least;
  const strength = law.strength(material.values);
  if (strength === Infinity) return soundSpeedOf(material);
  const firm = Math.min(
    STRENGTH_RATIO * Math.sqrt(strength / material.values.density),
    RIGID_RATIO * Math.max(speed, headSpeed),
  );
  return Math.min(soundSpeedOf(material), Math.max(least, firm));
}

/** Says which materials will flex visibly more than their stiffness allows, since that must not go unremarked. */
export function stiffnessWarnings(plan: Plan): string[] {
  const { world, fps } = plan;
  const steps = stepsForFrame(plan, paceOf(world, [world.particles], 0, 1 / fps));
  const resolved = WAVE_NUMBER * Math.sqrt(world.iterations) * world.spacing * fps * steps;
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
