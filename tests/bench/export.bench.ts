import { copyFile, open, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { bakeAndExport } from '../../core/export/run';
import { diskOutputs } from '../../main/disk/write';
import { benchmark, figure, whole } from './harness/benchmark';
import { cachedMillion } from './harness/million';
import { timeColumns, timed } from './harness/stopwatch';

const FRAMES = 100;
const FORMATS = { Alembic: 'sand.abc', PLY: 'sand.####.ply' };
/** The collector lets memory swing by about this factor. Keeping every frame would raise it several times over. */
const FLAT = 1.25;

/** Flushed to the disk, as an export is. */
async function copyAll(files: string[]) {
  for (const file of files) {
    await copyFile(file, `${file}.copy`);
    const copy = await open(`${file}.copy`, 'r+');
    await copy.sync();
    await copy.close();
  }
}

benchmark(
  'Export',
  async (sheet) => {
    const { folder, cache, count } = await cachedMillion(
      FRAMES,
      Array.from({ length: FRAMES }, (_, index) => index),
    );
    const rows = [];
    for (const [format, name] of Object.entries(FORMATS)) {
      const memory: number[] = [];
      const exported = await timed(() =>
        bakeAndExport({
          cache,
          outputs: diskOutputs,
          paths: [join(folder, 'out', name)],
          startFrame: 1,
          firstFrame: 1,
          lastFrame: FRAMES,
          getDevice: () => Promise.reject(new Error('Every frame should be cached.')),
          onExportProgress: () => memory.push(process.memoryUsage.rss() / 1e6),
        }),
      );
      const { files } = exported.result;
      const copied = await timed(() => copyAll(files));
      const sizes = await Promise.all(files.map(async (file) => (await stat(file)).size));
      await rm(join(folder, 'out'), { recursive: true });

      const [early, late] = [memory.slice(0, FRAMES / 4), memory].map((span) => Math.max(...span));
      const GB = figure(sizes.reduce((sum, size) => sum + size, 0) / 1e9);
      rows.push(
        { Work: `Export to ${format}`, GB, ...timeColumns(exported) },
        { Work: 'Copy that', GB, ...timeColumns(copied) },
      );
      sheet.verdict({
        work: `Exporting ${FRAMES} frames of a million to ${format}`,
        silt: `${figure(exported.wall)} s`,
        baseline: `Copying: ${figure(copied.wall)} s`,
        result: `${figure(exported.wall / copied.wall)} times; ${whole(early)} MB by frame ${FRAMES / 4}, ${whole(late)} MB by the end`,
        target: 'At most 3; memory flat',
        holds: exported.wall <= 3 * copied.wall && late <= FLAT * early,
      });
    }
    sheet.table(`${FRAMES} cached frames of ${whole(count)} particles`, rows);
  },
  { needsAdapter: false },
);
