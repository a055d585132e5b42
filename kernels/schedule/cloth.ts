import type { ClothStore } from '../parts/cloth';
import type { SnagCounts } from '../parts/snags';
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

const SNAG_LOADS: Aliases = { loads: 'snagLoads' };
const SNAG_GUARD_PASSES = 3;

export interface ClothWork {
  predict: Work;
  /** It also refits the hierarchy for `findTouches`. */
  findWalls: Work;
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
  const onSnags = (snags: keyof SnagCounts, stage: string, aliases: Aliases = {}): Work =>
    vertices.spans(stage, [[0, cloth.snags[snags]]], { ...SNAG_LOADS, ...aliases, snags });
  const eachSnag = (stage: string): Work => [...onSnags('selfSnags', stage), ...onSnags('colliderSnags', stage)];
  const applySnags = (stage: string): Work => vertices.each(stage, SNAG_LOADS);
  const guardSnags = (snags: keyof SnagCounts): Work => {
    const pass = [...onSnags(snags, 'cloth/guard-snags'), ...applySnags('cloth/average-pushes')];
    return Array.from({ length: cloth.snags[snags] > 0 ? SNAG_GUARD_PASSES : 0 }, () => pass).flat();
  };
  return {
    findSnags: [
      ...onSnags('selfSnags', 'cloth/snag-edges', SOLVING),
      ...onSnags('colliderSnags', 'cloth/snag-primitives'),
      ...(hasMeshes ? onSnags('colliderSnags', 'cloth/snag-triangles') : []),
      ...eachSnag('cloth/count-snags'),
    ],
    predict: [...vertices.each('cloth/predict'), ...vertices.spans('cloth/reset', [[0, cloth.constraintCount]])],
    findWalls: [...refit(SOLVING), ...particles.each('search/cloth-walls', SOLVING)],
    findTouches: [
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
      ...guardSnags('selfSnags'),
      ...guardSnags('colliderSnags'),
      ...vertices.each('cloth/settle'),
      ...refit(SOLVING),
      ...vertices.each('cloth/guard', { ...SOLVING, ...GUARDED }),
    ],
    guardParticles: [...refit(FINAL), ...particles.each('cloth/guard', FINAL)],
    update: vertices.each('cloth/update'),
  };
}
