import { join } from 'node:path';
import { TANGLES } from '../support/tangles';
import { benchmark, figure, whole } from './harness/benchmark';
import { bundled } from './harness/bundle';
import { timed } from './harness/stopwatch';

const TRIANGLES = 28_000;
const COUNT = 30_000;

benchmark(
  'Tangled meshes',
  async (sheet) => {
    const { describeVolume, sampleCount } = await bundled(join(__dirname, '../../core/sampling/index.ts'));
    const rows = [];
    for (const [name, make] of Object.entries(TANGLES)) {
      const mesh = make(TRIANGLES);
      const measuring = await timed(() => describeVolume(mesh));
      const sampling = measuring.result.volume > 0 && (await timed(() => sampleCount(mesh, { count: COUNT, seed: 1 })));
      rows.push({
        Mesh: name,
        'Volume (CPU s)': figure(measuring.cpu),
        [`Volume and ${whole(COUNT)} particles (CPU s)`]: sampling ? figure(sampling.cpu) : 'no volume',
        Voxels: sampling && sampling.result.warnings.length > 0 ? 'yes' : 'no',
      });
    }
    sheet.table(`About ${whole(TRIANGLES)} triangles each`, rows);
  },
  { needsAdapter: false },
);
