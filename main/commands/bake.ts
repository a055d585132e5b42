import { type Gpu, NO_ADAPTER_ADVICE, SOFTWARE_NOTICE } from '../../core/bake/adapter';
import { BakeCache } from '../../core/bake/cache';
import type { Progress } from '../../core/bake/progress';
import { SiltError } from '../../core/errors';
import { splitByFile } from '../../core/export/files';
import { bakeAndExport } from '../../core/export/run';
import { counted, duration, rounded } from '../../core/wording';
import type { Session } from '../cli/session';
import { chooseCacheFolder, createCacheStore } from '../disk/cache-store';
import { diskOutputs } from '../disk/write';
import { openNodeGpu } from '../gpu';
import { type BakeOptions, readBakeJob } from './bake-job';
import { censusOf, evaluateScene } from './simulation';

export async function bakeCommand(session: Session, scenePath: string, options: BakeOptions): Promise<void> {
  const { terminal, signal } = session;
  const started = performance.now();
  const { scene, first, last, exportNodes, exportsFrom } = await readBakeJob(scenePath, options);
  const { simulation, evaluation, warnings } = await evaluateScene(session, scene, exportNodes);
  const jobs = await exportsFrom(evaluation);
  const { startFrame, fps } = scene.timeline;
  const cacheFolder = chooseCacheFolder(options.cache);
  if (jobs.length === 0)
    terminal.say('The scene has no Export node in use and no --out is given, so only the cache is filled.');

  let gpu: Gpu | undefined;
  let framesKept = 0;
  const { files, framesSimulated, finalFrame } = await bakeAndExport({
    cache: new BakeCache(createCacheStore(cacheFolder), simulation),
    outputs: diskOutputs,
    jobs,
    startFrame,
    firstFrame: first,
    lastFrame: last,
    signal,
    async getDevice() {
      gpu ??= await requireGpu(session);
      return gpu.device;
    },
    onFrame: () => framesKept++,
    onProgress: (progress) => terminal.progress(describeProgress(progress, startFrame)),
    onExportProgress: (done, total) => terminal.progress(`Writing: ${done} of ${counted(total, 'frame')}`),
  }).catch((error) => {
    if (signal.aborted && framesKept > 0)
      terminal.say(`The cache keeps the ${counted(framesKept, 'frame')} just baked.`);
    throw error;
  });

  const { particles, mass, culled } = censusOf(simulation, finalFrame);
  if (finalFrame.culled > 0) {
    terminal.say(`Left out ${counted(finalFrame.culled, 'particle')} that would have been born inside something.`);
  }
  const frames = last - first + 1;
  const seconds = Math.round(performance.now() - started) / 1000;
  const adapter = gpu ? { name: gpu.report.name, software: gpu.report.software } : null;
  const range = { frames, firstFrame: first, lastFrame: last, fps };
  terminal.succeed(
    { particles, mass, culled, ...range, framesSimulated, files, cache: cacheFolder, adapter, seconds, warnings },
    [
      `Baked ${counted(frames, 'frame')} of ${counted(particles, 'particle')} (${rounded(mass)} kg) in ${duration(seconds)}, ` +
        (framesSimulated > 0 ? `simulating ${counted(framesSimulated, 'frame')}.` : 'all from the cache.'),
      ...[...new Set(jobs.flatMap(splitByFile).map(({ path }) => path))].map((path) => `Wrote ${path}`),
    ],
  );
}

async function requireGpu({ terminal }: Session): Promise<Gpu> {
  const gpu = await openNodeGpu();
  if (!gpu) throw new SiltError(NO_ADAPTER_ADVICE);
  if (gpu.report.software) terminal.say(SOFTWARE_NOTICE);
  return gpu;
}

function describeProgress({ done, total, secondsLeft }: Progress, startFrame: number): string {
  const frame = startFrame + Math.min(Math.floor(done), total - 1);
  const left = secondsLeft ? `, about ${duration(secondsLeft)} left` : '';
  return `Solving frame ${frame} of ${startFrame + total - 1} (${Math.floor((100 * done) / total)}%)${left}`;
}
