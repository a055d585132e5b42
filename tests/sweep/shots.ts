/** The ordinary shots that the sweep draws. The first choice of each list is the simplest, and shrinking prefers it. */
import fc from 'fast-check';
import { definitionOf } from '../../core/nodes';

const labelsOf = (type: string) => definitionOf(type).presets.map(({ label }) => label);
const between = (low: number, high: number) =>
  fc.integer({ min: 0, max: 20 }).map((k) => low + ((high - low) * k) / 20);
/** `fc.constantFrom`, with each value as often as its weight. */
const weighted = <Value extends string>(weights: Record<Value, number>) =>
  fc.constantFrom(
    ...Object.entries<number>(weights).flatMap(([value, weight]) => Array<Value>(weight).fill(value as Value)),
  );

export const PRESETS = labelsOf('material');
const PAIRS = PRESETS.flatMap((first, k) => PRESETS.slice(k + 1).map((second) => [first, second]));

export const STREAMS = ['steady', 'eased', 'restarted', 'waved', 'swept', 'buried', 'deforming'] as const;

const bodies = (preset: string) =>
  fc.record({
    preset: fc.constant(preset),
    emission: weighted({
      ...{ bed: 7, drop: 2, thrown: 1, late: 1, shell: 1 },
      ...{ steady: 1, eased: 1, restarted: 1, waved: 1, swept: 1, buried: 1, deforming: 1 },
    }),
    /** Like `actorSpeed`, a multiple of the speed after a fall through half the set's width. */
    speed: between(0.2, 1.5),
  });

/** Even seeds go through the presets, and odd ones through their pairs, so that 240 seeds meet them all. */
export function shotsFor(seed: number) {
  const index = Math.floor(seed / 2);
  // The stride is coprime to the number of pairs, so every pair is reached and nearby seeds differ.
  const presets = seed % 2 === 0 ? [PRESETS[index % PRESETS.length]] : PAIRS[(37 * index) % PAIRS.length];
  return fc.record({
    bodies: fc
      .shuffledSubarray(presets, { minLength: presets.length })
      .chain((order) => fc.tuple(...order.map(bodies))),
    /** The width of the set in metres, from 1 cm to 50 m. */
    size: between(0, 1).map((fraction) => Number((0.01 * 5000 ** fraction).toPrecision(2))),
    stage: weighted({ ground: 4, tank: 3, bowl: 1, ledge: 1 }),
    actor: weighted({
      none: 4,
      obstacle: 1,
      foot: 2,
      meshFoot: 1,
      tyre: 1,
      meshTyre: 1,
      paddle: 1,
      wave: 1,
      jump: 1,
      piston: 1,
      shake: 1,
    }),
    actorSpeed: between(0.2, 1),
    friction: between(0, 1),
    cloth: weighted({ none: 10, drape: 1, hammock: 1 }),
    fabric: fc.constantFrom(...labelsOf('cloth')),
    force: weighted({ none: 10, wind: 1, vortex: 1, turbulence: 1, attractor: 1 }),
    quality: weighted({ normal: 3, draft: 2, final: 1 }),
    fps: fc.constantFrom(24, 25, 30, 48, 60, 12, 120),
    crushedParticles: weighted({ remove: 3, keep: 1 }),
    place: weighted({ origin: 7, far: 1 }),
    sampling: fc.integer({ min: 1, max: 99 }),
  });
}

export type Shot = ReturnType<typeof shotsFor> extends fc.Arbitrary<infer Value> ? Value : never;
