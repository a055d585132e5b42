import { SHADER_CONSTANTS } from '../layout';
import { modelNamed } from '../materials';
import { sweepsColours } from '../parts/params';
import { type ParticleStore, SCAN_BLOCK } from '../parts/particles';
import type { World } from '../world';
import type { Stages, Work } from './stages';

const { COLOURS, SWEEP_GROUP } = SHADER_CONSTANTS;

export interface ParticleWork {
  sort: Work;
  neighbours: Work;
  warmStart: Work;
  iteration: Work;
  update: Work;
}

/** The stages that act between particles, for the world's method and materials. */
export function particleWork(run: Stages, world: World, { count, buckets }: ParticleStore): ParticleWork {
  const { method } = world;
  const laws = world.materials.map(({ model }) => modelNamed(model).law);
  const hasFluid = laws.includes(undefined);
  const hasSolid = laws.some(Boolean);
  const isColoured = sweepsColours(method);
  const usesStress = hasSolid && method === 'stress';
  const when = (condition: boolean, work: () => Work): Work => (condition && count > 0 ? work() : []);

  // Enough threads for every particle to have a cell of its own. A colour with more than its share loops.
  const sweepGroups = Math.ceil(count / COLOURS / SWEEP_GROUP);
  const sweep = (stage: string): Work =>
    Array.from({ length: COLOURS }, (_, colour) => run.groups(stage, sweepGroups, run.span(colour))).flat();

  return {
    sort: when(true, () => [
      ...run.each('search/count'),
      ...run.groups('search/scan-blocks', buckets / SCAN_BLOCK),
      ...run.groups('search/scan-totals', 1),
      ...run.groups('search/scan-apply', buckets / SCAN_BLOCK),
      ...run.each('search/fill'),
      ...run.each('search/reorder'),
    ]),
    neighbours: [
      ...when(isColoured, () => run.each('search/colour')),
      ...run.each('search/list'),
      ...when(hasSolid, () => run.each('step/stencil')),
    ],
    warmStart: [
      ...when(usesStress, () => run.each('solve/stress-start')),
      ...when(hasFluid, () => run.each('solve/density-start')),
      ...when(usesStress || hasFluid, () => run.each('solve/gather')),
    ],
    iteration: [
      ...when(hasSolid && isColoured, () => sweep('solve/gauss-seidel')),
      ...when(hasSolid && !isColoured, () => run.each(usesStress ? 'solve/stress' : 'solve/jacobi')),
      ...when(hasFluid, () => run.each('solve/density')),
      ...when(hasFluid || !isColoured, () => run.each('solve/gather')),
      ...when(isColoured && world.positionCorrection, () => sweep('solve/separate')),
    ],
    update: run.each(usesStress ? 'step/update-stress' : 'step/update', { motions: 'smoothed' }),
  };
}
