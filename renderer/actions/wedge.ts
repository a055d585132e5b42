import { applyChanges, type Variant } from '../../core/wedge/variants';
import { edit, useDocument } from '../state/document';
import { titleOf } from '../wedge/title';
import { runJob, solve, updateJob } from './jobs';
import { dismissStops } from './stops';

/** Bakes each variant in turn. One that fails is reported, and the rest are still baked. */
export function bakeVariants(variants: Variant[]): Promise<void> {
  const asked = useDocument.getState();
  return runJob('wedge', async (signal) => {
    dismissStops();
    for (const variant of variants) {
      if (signal.aborted) break;
      updateJob(signal, { variant: variant.index, progress: undefined });
      await solve(signal, { variant: variant.scene }, asked, titleOf(variant));
    }
  });
}

export function adopt({ changes }: Variant): void {
  edit('Adopt Variant', (scene) => applyChanges(scene, changes));
}
