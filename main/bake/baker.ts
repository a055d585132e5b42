import { type Gpu, NO_ADAPTER_ADVICE, SOFTWARE_NOTICE } from '../../core/bake/adapter';
import { BakeCache, type Frame } from '../../core/bake/cache';
import { noticesOf, textWithAdvice } from '../../core/bake/notices';
import type { Progress } from '../../core/bake/progress';
import { SiltError } from '../../core/errors';
import { filesOf, splitByFile } from '../../core/export/files';
import { bakeAndExport } from '../../core/export/run';
import { checkSparesInputs, meshesReadBy, nodesInUse } from '../../core/jobs/inputs';
import { Evaluator } from '../../core/nodes/evaluator';
import type { Simulation } from '../../core/simulation/plan';
import { counted, duration, rounded } from '../../core/wording';
import type { Session } from '../cli/session';
import { createCacheStore } from '../disk/cache-store';
import { diskAssets } from '../disk/read';
import { diskOutputs } from '../disk/write';
import { openNodeGpu } from '../gpu';
import { evaluateScene, particleTotalsOf } from './evaluate';
import type { BakeJob } from './job';

/** The JSON of `silt bake`. */
export interface BakeReport {
  particles: number;
  mass: number;
  culled: number;
  crushed: number;
  frames: number;
  firstFrame: number;
  lastFrame: number;
  fps: number;
  framesSimulated: number;
  files: string[];
  cache: string;
  adapter: { name: string; software: boolean } | null;
  seconds: number;
  warnings: string[];
}

export interface BakeResult {
  report: BakeReport;
  /** The report as text for the terminal. */
  lines: string[];
  simulation: Simulation;
  finalFrame: Frame;
}

export class NoAdapterError extends SiltError {}

/** Runs bakes one after another, sharing one GPU device and one evaluator's cache between them. */
export class Baker {
  private readonly evaluator = new Evaluator(diskAssets);
  private gpu?: Gpu;

  constructor(
    private readonly session: Session,
    private readonly cacheFolder: string,
  ) {}

  /** `title` is a prefix for the progress line. */
  async run(job: BakeJob, title = ''): Promise<BakeResult> {
    const { terminal, signal } = this.session;
    const { scene, firstFrame, lastFrame } = job;
    const { startFrame, fps } = scene.timeline;
    const started = performance.now();
    for (const warning of job.warnings) terminal.warn(warning);
    const evaluated = await evaluateScene(this.session, scene, job.exportNodes, this.evaluator);
    const { simulation, evaluation } = evaluated;
    const warnings = [...job.warnings, ...evaluated.warnings];
    const jobs = await job.exportsFrom(evaluation);
    const outputFiles = jobs.flatMap((one) => filesOf(one, { firstFrame, lastFrame }));
    const meshes = meshesReadBy(nodesInUse(scene, evaluation, job.exportNodes), scene);
    await checkSparesInputs(diskAssets, outputFiles, meshes, signal);
    if (jobs.length === 0 && !job.isCacheOnly)
      terminal.say('The scene has no Export node in use and no --out is given, so only the cache is filled.');

    let adapter: BakeReport['adapter'] = null;
    let framesKept = 0;
    const keptMessage = (): string => `The cache keeps the ${counted(framesKept, 'frame')} just baked.`;
    const { files, framesSimulated, finalFrame } = await bakeAndExport({
      cache: new BakeCache(createCacheStore(this.cacheFolder), simulation),
      outputs: diskOutputs,
      jobs,
      startFrame,
      firstFrame,
      lastFrame,
      signal,
      getDevice: async () => {
        const { device, report } = await this.requireGpu();
        adapter = { name: report.name, software: report.software };
        return device;
      },
      onFrame: () => {
        framesKept++;
        this.session.ifKilled({ preamble: keptMessage() });
      },
      onProgress: (progress) => terminal.progress(title + describeProgress(progress, startFrame)),
      onExportProgress: (done, total) => terminal.progress(`${title}Writing: ${done} of ${counted(total, 'frame')}`),
    }).catch((error) => {
      if (signal.aborted && framesKept > 0) terminal.say(keptMessage());
      throw error;
    });

    const totals = particleTotalsOf(simulation, finalFrame);
    for (const notice of noticesOf(simulation, finalFrame, lastFrame - startFrame)) {
      if (notice.isWarning) {
        terminal.warn(textWithAdvice(notice));
        warnings.push(textWithAdvice(notice));
      } else terminal.say(textWithAdvice(notice));
    }
    const seconds = Math.round(performance.now() - started) / 1000;
    const range = { frames: lastFrame - firstFrame + 1, firstFrame, lastFrame, fps };
    const report = { ...totals, ...range, framesSimulated, files, cache: this.cacheFolder, adapter, seconds, warnings };
    const paths = new Set(jobs.flatMap(splitByFile).map(({ path }) => path));
    const lines = [describeBake(report), ...[...paths].map((path) => `Wrote ${path}`)];
    return { report, lines, simulation, finalFrame };
  }

  private async requireGpu(): Promise<Gpu> {
    if (this.gpu) return this.gpu;
    const gpu = await openNodeGpu();
    if (!gpu) throw new NoAdapterError(NO_ADAPTER_ADVICE);
    if (gpu.report.software) this.session.terminal.say(SOFTWARE_NOTICE);
    // If the device is lost, the next bake opens a new one.
    void gpu.device.lost.then(() => {
      this.gpu = undefined;
    });
    this.gpu = gpu;
    return gpu;
  }
}

function describeBake({ frames, particles, mass, seconds, framesSimulated }: BakeReport): string {
  const work = framesSimulated > 0 ? `simulating ${counted(framesSimulated, 'frame')}` : 'all from the cache';
  const matter = `${counted(particles, 'particle')} (${rounded(mass)} kg)`;
  return `Baked ${counted(frames, 'frame')} of ${matter} in ${duration(seconds)}, ${work}.`;
}

function describeProgress({ done, total, secondsLeft }: Progress, startFrame: number): string {
  const frame = startFrame + Math.min(Math.floor(done), total - 1);
  const left = secondsLeft ? `, about ${duration(secondsLeft)} left` : '';
  return `Solving frame ${frame} of ${startFrame + total - 1} (${Math.floor((100 * done) / total)}%)${left}`;
}
