import { applyChanges, type Variant } from '../../core/wedge/variants';
import { edit } from '../state/document';
import { runJob, solve, updateJob } from './jobs';

/** One that fails is reported, and the others go on. */
export function bakeVariants(variants: Variant[]): Promise<void> {
  return runJob('wedge', async (signal) => {
    for (const { index, scene } of variants) {
      if (signal.aborted) break;
      updateJob(signal, { variant: index, progress: undefined });
      await solve(signal, { variant: scene });
    }
  });
}

export function adopt({ changes }: Variant): void {
  edit('Adopt Variant', (scene) => applyChanges(scene, changes));
}
