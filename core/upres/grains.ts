import { COLOR, RADIUS } from '../attributes/derived';
import { type ParticleSet, particlesAt, valuesOf } from '../attributes/particles';
import { SiltError } from '../errors';
import { cubeRoot, hashOf, Random } from '../numbers';
import { counted } from '../wording';
import { inBatches, LIGHT_BATCH, type Work } from '../work';

export interface GrainOptions {
  /** The number of grains for each particle. */
  count: number;
  /** The radius of the ball that a particle's grains fill, in spacings. */
  spread: number;
  /** At 1 a particle's grains together have its volume. */
  size: number;
  /** The fractions by which radius and brightness differ from grain to grain. */
  sizeVariation: number;
  colorVariation: number;
  seed: number;
}

const MAX_GRAINS = 64_000_000;
/** Several importers hold ids as signed 32-bit integers. */
const ID_LIMIT = 2 ** 31;
/** Steps that spread any number of points evenly over a cube: inverse powers of the root of x⁴ = x + 1. */
const [STEP_X, STEP_Y, STEP_Z] = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];

/**
 * Several grains for each particle. A grain's place beside its particle follows from the particle's id alone, so it
 * moves exactly as the particle does, and a frame needs no other frame.
 */
export function* scatterGrains(particles: ParticleSet, options: GrainOptions): Work<ParticleSet> {
  const { count } = options;
  const total = count * particles.ids.length;
  if (total > MAX_GRAINS || count * ((particles.ids.at(-1) ?? 0) + 1) > ID_LIMIT) {
    const most = Math.min(MAX_GRAINS / particles.ids.length, ID_LIMIT / ((particles.ids.at(-1) ?? 0) + 1));
    const fitting = counted(Math.floor(most), 'grain');
    throw new SiltError(
      `There are too many particles for ${count} grains each: this frame has room for ${fitting} each.`,
    );
  }
  const parents = new Uint32Array(total);
  for (let grain = 0; grain < total; grain++) parents[grain] = grain / count;
  const grains = particlesAt(particles, parents);
  const colors = new Uint8ClampedArray(valuesOf(grains, COLOR).buffer);
  const radii = valuesOf(grains, RADIUS);
  const { spread, sizeVariation, colorVariation, seed } = options;
  // Variation alone would add volume, since a larger grain gains more than a smaller one loses.
  const size = options.size / cubeRoot(count * (1 + sizeVariation * sizeVariation));

  yield* inBatches(particles.ids.length, Math.ceil(LIGHT_BATCH / count), (particle) => {
    const random = new Random(hashOf(particles.ids[particle], seed, 0));
    const reach = spread * 2 * radii[count * particle];
    let [x, y, z] = [2 * random.next() - 1, 2 * random.next() - 1, 2 * random.next() - 1];
    for (let sibling = 0, grain = count * particle; sibling < count; sibling++, grain++) {
      do {
        x = wrapped(x + 2 * STEP_X);
        y = wrapped(y + 2 * STEP_Y);
        z = wrapped(z + 2 * STEP_Z);
      } while (x * x + y * y + z * z > 1);
      grains.ids[grain] = count * particles.ids[particle] + sibling;
      grains.positions[3 * grain] += reach * x;
      grains.positions[3 * grain + 1] += reach * y;
      grains.positions[3 * grain + 2] += reach * z;
      radii[grain] *= size * (1 + sizeVariation * (2 * random.next() - 1));
      const brightness = 1 + colorVariation * (2 * random.next() - 1);
      for (let channel = 3 * grain; channel < 3 * grain + 3; channel++) colors[channel] *= brightness;
    }
  });
  return grains;
}

const wrapped = (coordinate: number): number => (coordinate < 1 ? coordinate : coordinate - 2);
