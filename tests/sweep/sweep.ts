import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { serializeScene } from '../../core/scene/file';
import { play } from '../support/play';
import { projectRoot } from '../support/shared';
import { buildShot } from './build';
import { faultsOf } from './faults';
import { type Shot, shotsFor } from './shots';

/** A limit on shrinking, since each attempt at a simpler shot is a whole bake. */
const MAX_SHRINKS = 25;

/**
 * Bakes the seed's shot. If it goes wrong, this writes the simplest one found that does too, and says what is wrong.
 */
export async function sweep(seed: number, { solve = play, folder = join(projectRoot, 'sweep-failures') } = {}) {
  let tries = 0;
  let failure: { shot: Shot; faults: string[] } | undefined;
  const hasNoFaults = fc.asyncProperty(shotsFor(seed), async (shot) => {
    const faults = tries++ > MAX_SHRINKS ? [] : await faultsOf(buildShot(shot), solve);
    if (faults.length > 0) failure = { shot, faults };
    return faults.length === 0;
  });
  const { failed, errorInstance } = await fc.check(hasNoFaults, { seed, numRuns: 1, unbiased: true });
  if (!failed) return undefined;
  if (!failure) throw errorInstance;
  const path = join(folder, `shot-${seed}.silt`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path, serializeScene(buildShot(failure.shot).scene));
  return `${failure.faults.join('; ')} (${path})`;
}
