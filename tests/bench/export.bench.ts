import { copyFile, open, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { BakeCache } from '../../core/bake/cache';
import { benchmark, figure, whole } from './harness/benchmark';
import { bundled } from './harness/bundle';
import { cachedMillion } from './harness/million';
import { timeColumns, timed } from './harness/stopwatch';

const FRAMES = Number(process.env.EXPORT_FRAMES ?? 100);
/** The collector lets memory swing by about this factor. Keeping every frame would raise it several times over. */
const FLAT = 1.25;
/** The fraction of the particles that a stream replaces on each frame. */
const TURNOVER = 0.01;

type Case = [title: string, file: string, preset: string];

const STEADY: Case[] = [
  ['Alembic', 'sand.abc', 'standard'],
  ['PLY', 'sand.####.ply', 'standard'],
  ['USD', 'sand.usd', 'standard'],
  ['Alembic for Maya', 'sand.abc', 'maya'],
  ['PLY for Blender', 'sand.####.ply', 'blender'],
  ['USD for Blender', 'sand.usd', 'blender'],
  ['an Alembic sequence', 'sand.####.abc', 'standard'],
];
const STREAMING: Case[] = [
  ['Alembic, with births and deaths', 'sand.abc', 'standard'],
  ['PLY, with births and deaths', 'sand.####.ply', 'standard'],
];

/** Flushed to the disk, as an export is. */
async function copyAll(files: string[]) {
  for (const file of files) {
    await copyFile(file, `${file}.copy`);
    const copy = await open(`${file}.copy`, 'r+');
    await copy.sync();
    await copy.close();
  }
}

/** The oldest particles die on each frame, and as many are born. */
async function turnOver(cache: BakeCache) {
  for (let index = 0; index < FRAMES; index++) {
    const frame = await cache.readFrame(index);
    const shift = index * Math.round(TURNOVER * frame.ids.length);
    await cache.writeFrame(index, { ...frame, ids: frame.ids.map((id) => id + shift) });
  }
}

benchmark(
  'Export',
  async (sheet) => {
    const { bakeAndExport, diskOutputs, plainJob } = await bundled(join(__dirname, 'export.entry.ts'));
    const { folder, cache, count } = await cachedMillion(FRAMES, [...Array(FRAMES).keys()]);
    const rows = [];

    async function measure([title, name, preset]: Case) {
      const memory: number[] = [];
      const exported = await timed(() =>
        bakeAndExport({
          cache,
          outputs: diskOutputs,
          jobs: [plainJob(cache.simulation, join(folder, 'out', name), { preset, attributes: ['color'] })],
          startFrame: 1,
          firstFrame: 1,
          lastFrame: FRAMES,
          getDevice: () => Promise.reject(new Error('Every frame should be cached.')),
          onExportProgress: () => memory.push(process.memoryUsage.rss() / 1e6),
        }),
      );
      const files: string[] = exported.result.files;
      const copied = await timed(() => copyAll(files));
      const sizes = await Promise.all(files.map(async (file) => (await stat(file)).size));
      await rm(join(folder, 'out'), { recursive: true });

      const quarter = Math.ceil(FRAMES / 4);
      const [early, late] = [memory.slice(0, quarter), memory].map((span) => Math.max(...span));
      const GB = figure(sizes.reduce((sum, size) => sum + size, 0) / 1e9);
      rows.push(
        { Work: `Export to ${title}`, GB, ...timeColumns(exported) },
        { Work: 'Copy that', GB, ...timeColumns(copied) },
      );
      sheet.verdict({
        work: `Exporting ${FRAMES} frames of a million to ${title}`,
        silt: `${figure(exported.wall)} s`,
        baseline: `Copying: ${figure(copied.wall)} s`,
        result: `${figure(exported.wall / copied.wall)} times (CPU ${figure(exported.cpu / copied.cpu)}); ${whole(early)} MB by frame ${quarter}, ${whole(late)} MB by the end`,
        target: 'At most 3; memory flat',
        holds: exported.wall <= 3 * copied.wall && late <= FLAT * early,
      });
    }

    for (const each of STEADY) await measure(each);
    await turnOver(cache);
    for (const each of STREAMING) await measure(each);
    sheet.table(`${FRAMES} cached frames of ${whole(count)} particles`, rows);
  },
  { needsAdapter: false },
);
