import { SHADER_CONSTANTS } from '../layout';
import { modelNamed } from '../materials';
import { sweepsColours } from '../parts/params';
import type { ParticleStore } from '../parts/particles';
import type { World } from '../world';
import type { Aliases, Stages, Work } from './stages';

const { COLOURS, PARTICLE_GROUP, SWEEP_GROUP } = SHADER_CONSTANTS;

/**
 * A step reads the particles in cell order and leaves them to be sorted again. The sort's entries, the walls and the
 * packed frame borrow memory that is idle at the time.
 */
export const PARTICLE_ALIASES: Aliases = {
  state: 'sorted',
  stateOut: 'unsorted',
  entries: 'spreads',
  walls: 'spreads',
  packed: 'contacts',
};
/** For the stages that read the particles as the last step left them. */
export const SORTING: Aliases = { state: 'unsorted', stateOut: 'sorted' };

export interface ParticleWork {
  load: Work;
  sortAndPredict: Work;
  neighbours: Work;
  warmStart: Work;
  iteration: Work;
  /** True if the warm start and the iteration end by resolving the particles' contacts. */
  collides: boolean;
  update: Work;
  keep: Work;
}

/** The stages that act between particles, for the world's method and materials. */
export function particleWork(run: Stages, world: World, { count, scanBlocks }: ParticleStore): ParticleWork {
  const { method } = world;
  const laws = world.materials.map(({ model }) => modelNamed(model).law);
  const hasFluid = laws.includes(undefined);
  const hasSolid = laws.some(Boolean);
  const isColoured = sweepsColours(method);
  const usesStress = hasSolid && method === 'stress';
  const isWarmStarted = usesStress || hasFluid;
  const collides = isWarmStarted && !isColoured && world.cloths.length === 0;
  const gather = (): Work => run.each(collides ? 'solve/gather-collide' : 'solve/gather');
  const when = (condition: boolean, work: () => Work): Work => (condition && count > 0 ? work() : []);

  // Enough threads for every particle to have a cell of its own. A colour with more than its share loops.
  const sweepGroups = Math.ceil(count / COLOURS / SWEEP_GROUP);
  const sweep = (stage: string): Work =>
    Array.from({ length: COLOURS }, (_, colour) => run.groups(stage, sweepGroups, run.span(colour))).flat();
  const show = (): Work => run.each('solve/show-motions');

  return {
    load: run.each('step/load'),
    sortAndPredict: when(true, () => [
      ...run.each('search/count', SORTING),
      ...run.groups('search/scan-blocks', scanBlocks),
      ...run.groups('search/scan-totals', 1),
      ...run.groups('search/scan-apply', scanBlocks),
      ...run.each('search/fill', SORTING),
      ...run.each('step/predict', SORTING),
    ]),
    neighbours: [
      ...when(isColoured, () => run.each('search/count-colours')),
      ...when(isColoured, () => run.groups('search/colour', Math.ceil(count / PARTICLE_GROUP))),
      ...run.groups('search/pack-keys', Math.ceil(count / 4 / PARTICLE_GROUP)),
      ...run.each('search/list'),
    ],
    warmStart: [
      ...when(hasSolid, () => run.each(usesStress ? 'solve/stress-start' : 'solve/scalar-start')),
      ...when(hasFluid, () => run.each('solve/density-start')),
      ...when(isWarmStarted, gather),
    ],
    iteration: [
      ...when(hasSolid && isColoured, () => sweep('solve/gauss-seidel')),
      ...when(hasSolid && !isColoured, () => run.each(usesStress ? 'solve/stress' : 'solve/jacobi')),
      ...when(hasFluid && isColoured, show),
      ...when(hasFluid, () => run.each('solve/density')),
      ...when(hasFluid || !isColoured, gather),
      ...when(isColoured && world.positionCorrection, () => sweep('solve/separate')),
    ],
    collides,
    update: [...when(isColoured, show), ...run.each(usesStress ? 'step/update-stress' : 'step/update')],
    keep: run.each('step/keep', SORTING),
  };
}
