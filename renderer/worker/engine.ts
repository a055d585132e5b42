import { transfer } from 'comlink';
import { type AdapterReport, type Gpu, NO_ADAPTER_ADVICE, openGpu } from '../../core/bake/adapter';
import { BakeCache, initialFrame } from '../../core/bake/cache';
import { messageOf, SiltError } from '../../core/errors';
import { bakeAndExport } from '../../core/export/run';
import { type Evaluation, Evaluator, type NodeResult } from '../../core/graph/evaluator';
import type { Host } from '../../core/host/contract';
import { frameCountOf, type Scene } from '../../core/scene/document';
import { simulationOf } from '../../core/simulation/prepare';
import type { JobEvent, JobOutcome, JobRequest, NodeReport, Picture, PictureRequest, SceneReport } from './messages';
import { stageOf } from './props';

interface Evaluated {
  scene: Scene;
  evaluation: Evaluation;
  serial: number;
  cache: BakeCache | null;
  problem?: string;
}

function reportOf(result: NodeResult): NodeReport {
  return result.state === 'done' ? { state: 'done', summary: result.summary, warnings: result.warnings } : result;
}

/** The editor's heavy work. It holds the latest evaluated scene, and runs one job at a time. */
export class Engine {
  private readonly evaluator: Evaluator;
  private current?: Evaluated;
  private evaluating?: AbortController;
  private job?: AbortController;
  private gpu?: Promise<Gpu | null>;

  constructor(private readonly host: Host) {
    this.evaluator = new Evaluator(host.assets);
  }

  async adapter(): Promise<AdapterReport | null> {
    return (await this.openGpu())?.report ?? null;
  }

  /** Null if a newer scene arrived meanwhile. */
  async evaluate(scene: Scene): Promise<SceneReport | null> {
    this.evaluating?.abort();
    this.evaluating = new AbortController();
    const { signal } = this.evaluating;
    try {
      const evaluation = await this.evaluator.evaluate(scene, { signal });
      const evaluated: Evaluated = { scene, evaluation, serial: (this.current?.serial ?? 0) + 1, cache: null };
      let cached: number[] = [];
      try {
        const cache = new BakeCache(this.host.cache, simulationOf(scene, evaluation));
        cached = await cache.cachedIndices(frameCountOf(scene.timeline));
        evaluated.cache = cache;
      } catch (error) {
        evaluated.problem = messageOf(error);
      }
      signal.throwIfAborted();
      this.current = evaluated;
      const nodes = new Map([...evaluation.results].map(([name, result]) => [name, reportOf(result)]));
      return { nodes, key: evaluated.cache?.simulation.key ?? null, problem: evaluated.problem, cached };
    } catch (error) {
      if (signal.aborted) return null;
      throw error;
    }
  }

  async picture({ index, selected, propsTag }: PictureRequest): Promise<Picture | null> {
    if (!this.current) return null;
    const { scene, evaluation, serial, cache } = this.current;
    const baked = index > 0 ? await cache?.readFrame(index) : null;
    const frame = baked ?? (cache && initialFrame(cache.simulation));
    const stage = stageOf(scene, evaluation, selected);
    const tag = JSON.stringify([serial, selected, stage.isMoving && index]);
    const picture: Picture = {
      key: cache?.simulation.key ?? null,
      index,
      isBaked: index === 0 || Boolean(baked),
      frame,
      cloths: cache?.simulation.cloths ?? [],
      points: stage.points,
      groundHeight: stage.groundHeight,
      propsTag: tag,
      props: tag === propsTag ? null : stage.propsAt(index / scene.timeline.fps),
    };
    const arrays = frame ? [frame.positions, frame.colors, frame.radii] : [];
    return transfer(
      picture,
      arrays.map(({ buffer }) => buffer as ArrayBuffer),
    );
  }

  /** Bakes the scene as last evaluated, and writes any exports. Later edits do not reach a job that has begun. */
  async run({ startFrame, endFrame, paths }: JobRequest, notify: (event: JobEvent) => void): Promise<JobOutcome> {
    const { cache, problem = 'The scene is not evaluated yet.' } = this.current ?? {};
    if (!cache) return { state: 'failed', message: problem, whileSolving: false };
    this.job = new AbortController();
    const { signal } = this.job;
    let whileSolving = false;
    try {
      const { files } = await bakeAndExport({
        cache,
        outputs: this.host.outputs,
        paths,
        startFrame,
        firstFrame: startFrame,
        lastFrame: endFrame,
        signal,
        getDevice: async () => {
          const gpu = await this.openGpu();
          if (!gpu) throw new SiltError(NO_ADAPTER_ADVICE);
          whileSolving = true;
          return gpu.device;
        },
        onProgress: (progress) => {
          whileSolving = progress.done < progress.total;
          notify({ kind: 'solving', ...progress });
        },
        onFrame: (index) => notify({ kind: 'frame', key: cache.simulation.key, index }),
        onExportProgress: (done, total) => notify({ kind: 'writing', done, total, secondsLeft: null }),
      });
      return { state: 'done', files };
    } catch (error) {
      return signal.aborted ? { state: 'cancelled' } : { state: 'failed', message: messageOf(error), whileSolving };
    }
  }

  cancel(): void {
    this.job?.abort();
  }

  private openGpu(): Promise<Gpu | null> {
    this.gpu ??= openGpu(navigator.gpu ? [navigator.gpu] : []).then(
      (gpu) => {
        // The next bake opens a fresh device.
        void gpu?.device.lost.then(() => {
          this.gpu = undefined;
        });
        return gpu;
      },
      () => null,
    );
    return this.gpu;
  }
}
