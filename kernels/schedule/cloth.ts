import type { ClothStore } from '../parts/cloth';
import type { Aliases, Stages, Work } from './stages';

/** Sends the cloth's vertices through the stages that were written for particles. */
export const CLOTH_AS_POINTS: Aliases = {
  params: 'clothParams',
  places: 'clothPlaces',
  motions: 'clothMotions',
  seenPlaces: 'clothSeenPlaces',
  seenMotions: 'clothSeenMotions',
  smoothed: 'clothSmoothed',
  contacts: 'clothContacts',
  touches: 'clothTouches',
};

/** The guards change a copy of the cloth's velocities. */
export const GUARDED: Aliases = { motions: 'clothSmoothed' };

const SOLVING: Aliases = {
  triangles: 'clothTriangles',
  nodes: 'clothNodes',
  seenNodes: 'clothSeenNodes',
  surfacePlaces: 'clothPlaces',
  surfaceMotions: 'clothMotions',
};
const FINAL: Aliases = { ...SOLVING, surfaceMotions: 'clothSmoothed' };

const SNAG_GUARD_PASSES = 3;

export interface ClothWork {
  predict: Work;
  findSnags: Work;
  findTouches: Work;
  iteration: Work;
  guardSelf: Work;
  guardParticles: Work;
  update: Work;
}

export function clothWork(vertices: Stages, particles: Stages, cloth: ClothStore, hasMeshes: boolean): ClothWork {
  const refit = (surface: Aliases): Work => vertices.spans('contact/refit', cloth.levels, surface);
  const touch = (points: Stages, loads: string): Work => [
    ...points.each('cloth/touch', { ...SOLVING, loads }),
    ...points.each('cloth/move-points'),
    ...vertices.each('cloth/move-vertices', { loads }),
  ];
  const eachSnag = (stage: string): Work => vertices.spans(stage, [[0, cloth.snagCount]], { loads: 'snagLoads' });
  const applySnags = (stage: string): Work => (cloth.snagCount > 0 ? vertices.each(stage, { loads: 'snagLoads' }) : []);
  const guardSnags = [...eachSnag('cloth/guard-snags'), ...applySnags('cloth/average-pushes')];
  return {
    findSnags: [
      ...eachSnag('cloth/snag-primitives'),
      ...(hasMeshes ? eachSnag('cloth/snag-triangles') : []),
      ...eachSnag('cloth/count-snags'),
    ],
    predict: [...vertices.each('cloth/predict'), ...vertices.spans('cloth/reset', [[0, cloth.constraintCount]])],
    findTouches: [
      ...refit(SOLVING),
      ...vertices.each('cloth/find-touches', { ...SOLVING, loads: 'selfLoads' }),
      ...particles.each('cloth/find-touches', { ...SOLVING, loads: 'particleLoads' }),
    ],
    iteration: [
      ...vertices.spans('cloth/bend', cloth.hingeGroups),
      ...vertices.spans('cloth/stretch', cloth.edgeGroups),
      ...touch(vertices, 'selfLoads'),
      ...touch(particles, 'particleLoads'),
      ...eachSnag('cloth/snag'),
      ...applySnags('cloth/move-vertices'),
    ],
    guardSelf: [
      // With nothing asked yet, this only clears the iterations' shares.
      ...applySnags('cloth/average-pushes'),
      ...Array.from({ length: SNAG_GUARD_PASSES }, () => guardSnags).flat(),
      ...vertices.each('cloth/settle'),
      ...refit(SOLVING),
      ...vertices.each('cloth/guard', { ...SOLVING, ...GUARDED }),
    ],
    guardParticles: [...refit(FINAL), ...particles.each('cloth/guard', FINAL)],
    update: vertices.each('cloth/update'),
  };
}
