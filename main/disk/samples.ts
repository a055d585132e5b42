import { join } from 'node:path';
import type { SampleScene } from '../../core/host/contract';
import samples from '../../samples/index.json';

export function bundledSamples(appFolder: string): SampleScene[] {
  return samples.map(({ file, ...sample }) => ({ ...sample, path: join(appFolder, 'samples', file) }));
}
