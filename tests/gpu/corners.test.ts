/**
 * Rounding at the corners of yield surfaces: a return map puts a particle exactly there, and the next step starts from
 * it.
 */
import { describe, expect, test } from 'vitest';
import { MATERIAL_MODELS, modelNamed } from '../../kernels/materials';
import { bulkModulus, lameParameters, type MaterialModel, type MaterialParameter } from '../../kernels/materials/model';
import type { Material } from '../../kernels/world';
import { device, hasAdapter } from '../support/gpu';
import { perturbed, unguardCamClay } from '../support/perturbed';
import { seededRandom } from '../support/worlds';
import { runCases } from './cases';
import source from './corners.wgsl?raw';

interface Case {
  material: number;
  strain: number[];
  state: number;
  stress: number[];
  k: number;
  /** The stress with no spring, where that must be a fixed point. */
  expected?: number[];
}

const CASE_WORDS = 20;
const DRAWN_MATERIALS = 40;
/** The spring's compliance, in units of 1 / mu. */
const COMPLIANCES = [0, 0.3, 30];
const DIRECTIONS = [
  [1, 1, 1],
  [1, -1, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0.9, 0.3, -0.5],
];
const TRIALS = [
  [0, 0, 0],
  ...[1e-5, -1e-5, 0.01, -0.01, 0.4, -0.4].flatMap((size) => DIRECTIONS.map((way) => way.map((x) => size * x))),
];
/** Added to a corner, so that a tip is also met from the side. */
const SHEAR = 1e-4;
/** At a tip, Cam-Clay's strength grows as the square root of an ulp. */
const TOLERANCE = 5e-3;
/** In ulps. The first is the corner itself. */
const NUDGES = [
  [0, 0, 0],
  ...[1, -1, 2, -2, 4, -4].map((ulps) => [ulps, ulps, ulps]),
  ...[1, -1, 3, -3].map((ulps) => [ulps, 0, 0]),
  [0, 1, -1],
];

function drawn(parameter: MaterialParameter, random: () => number): number {
  if (!('soft' in parameter)) return Math.round(random());
  const { soft, min, logarithmic } = parameter;
  if (min === 0 && random() < 0.15) return 0;
  return logarithmic ? soft[0] * (soft[1] / soft[0]) ** random() : soft[0] + (soft[1] - soft[0]) * random();
}

function materialsOf({ name, parameters, presets }: MaterialModel): Material[] {
  const random = seededRandom(7);
  const each = (value: (parameter: MaterialParameter) => number) =>
    Object.fromEntries(Object.entries(parameters).map(([key, parameter]) => [key, value(parameter)]));
  const defaults = each((parameter) => Number(parameter.default));
  return [
    defaults,
    ...presets.map(({ values }) => ({ ...defaults, ...values })),
    ...Array.from({ length: DRAWN_MATERIALS }, () => each((parameter) => drawn(parameter, random))),
  ].map((values) => ({ name, model: name, values }));
}

function nudged(value: number, ulps: number): number {
  if (value === 0) return ulps * 1e-38;
  const bits = new Int32Array(Float32Array.of(value).buffer);
  bits[0] += ulps;
  return new Float32Array(bits.buffer)[0];
}

async function mapAll(on: GPUDevice, materials: Material[], cases: Case[]) {
  const given = new Float32Array(CASE_WORDS * cases.length);
  const integers = new Uint32Array(given.buffer);
  for (const [index, { strain, state, stress, k, material }] of cases.entries()) {
    given.set([...strain, state, ...stress, k], CASE_WORDS * index);
    integers[CASE_WORDS * index + 16] = material;
  }
  const mapped = await runCases(on, source, given.buffer, Math.ceil(cases.length / 128), materials);
  return cases.map((_, index) => {
    const words = (from: number, end: number) => [
      ...mapped.subarray(CASE_WORDS * index + from, CASE_WORDS * index + end),
    ];
    const [[state], [mu]] = [words(3, 4), words(7, 8)];
    return { strain: words(0, 3), state, stress: words(4, 7), mu, next: [...words(8, 11), ...words(12, 15)] };
  });
}

const largest = (values: number[]) => Math.max(...values.map(Math.abs));
const spread = (values: number[]) => Math.max(...values) - Math.min(...values);
const apart = (a: number[], b: number[]) => largest(a.map((value, at) => value - b[at]));

/** The stress that a case would have if nothing yielded, against which its rounding is measured. */
function stressScale({ model, values }: Material, mu: number, { strain, stress, k }: Case): number {
  const stiffest = (3 * bulkModulus(values) * mu) / lameParameters(values).mu;
  const strength = Math.min(modelNamed(model).law.strength(values), values.youngsModulus);
  return (stiffest * (largest(strain) + k * largest(stress))) / (1 + stiffest * k) + 0.1 * strength + 1e-9;
}

/** Every case that is not finite, or whose answer moves by more than rounding explains. */
async function faultsOf(on: GPUDevice, model: MaterialModel) {
  const materials = materialsOf(model);
  const trials = materials.flatMap((_, material) =>
    TRIALS.map((strain) => ({ material, strain, state: 0, stress: [0, 0, 0], k: 0 })),
  );
  const returned = await mapAll(device, materials, trials);
  const corners = trials.flatMap((trial, index) => {
    const { strain, state, stress, mu } = returned[index];
    return COMPLIANCES.flatMap((compliance): Case[] => [
      { ...trial, stress, k: compliance / mu, expected: stress },
      { ...trial, strain, stress, k: compliance / mu },
      { ...trial, strain, state, stress, k: compliance / mu },
      { ...trial, strain: [strain[0] + SHEAR, strain[1] - SHEAR, strain[2]], stress, k: compliance / mu },
    ]);
  });
  const cases = corners.flatMap((corner) =>
    NUDGES.map((ulps) => ({
      ...corner,
      strain: corner.strain.map((value, axis) => nudged(value, ulps[axis])),
      stress: corner.stress.map((value, axis) => nudged(value, ulps[axis])),
    })),
  );
  const results = await mapAll(on, materials, cases);
  return cases.flatMap((given, index) => {
    const [result, centre] = [results[index], results[index - (index % NUDGES.length)]];
    const material = materials[given.material];
    const scale = stressScale(material, centre.mu, given);
    const free = given.strain.map((value, axis) => value + given.k * given.stress[axis]);
    const isSheared = spread(free) > 1e-5 * largest(free);
    // As published, Cam-Clay's hardening jumps at a tip: shear counts on one side of it and not on the other.
    const mayJump = model.law.hardens === 'surface' && isSheared && spread(centre.stress) < TOLERANCE * scale;
    const stateScale = 1 + Math.abs(centre.state) + ('yieldStress' in material.values ? scale : 0);
    const errors = {
      stress: apart(result.stress, centre.stress) / scale,
      // Snow hardens within the update, which can take its stress far beyond that scale.
      next: mayJump ? 0 : apart(result.next, centre.next) / Math.max(scale, largest(centre.next)),
      state: mayJump ? 0 : Math.abs(result.state - centre.state) / stateScale,
      spring: given.expected ? apart(result.stress, given.expected) / scale : 0,
    };
    const staysFinite = [...result.strain, result.state, ...result.next].every(Number.isFinite);
    const isSound = staysFinite && largest(Object.values(errors)) < TOLERANCE;
    return isSound ? [] : [{ staysFinite, errors, values: material.values, given, result }];
  });
}

describe.skipIf(!hasAdapter)('at and a few ulps around its corners', () => {
  describe.each(MATERIAL_MODELS.filter(({ law }) => law))('$name is finite and continuous', (model) => {
    test('as this adapter rounds', async () => {
      expect((await faultsOf(device, model)).slice(0, 2)).toEqual([]);
    });

    test('with perturbed arithmetic', async () => {
      expect((await faultsOf(perturbed(device), model)).slice(0, 2)).toEqual([]);
    });
  });

  test('control: Cam-Clay gives NaN if its square root is not guarded', async () => {
    const faults = await faultsOf(perturbed(device, unguardCamClay), modelNamed('cam-clay'));
    expect(faults.filter(({ staysFinite }) => !staysFinite).length).toBeGreaterThan(100);
  });
});
