import { transfer } from 'comlink';
import { type AdapterReport, type Gpu, NO_ADAPTER_ADVICE, openGpu } from '../../core/bake/adapter';
import { bake } from '../../core/bake/bake';
import { messageOf, SiltError } from '../../core/errors';
import { filesOf } from '../../core/export/files';
import { DEFAULT_OPTIONS, type ExportJob, plainJob } from '../../core/export/job';
import { exportJobOf } from '../../core/export/node-job';
import { bakeAndExport, type ExportRequest } from '../../core/export/run';
import type { Host } from '../../core/host/contract';
import { frameCountOf, type Scene, type Take } from '../../core/scene/document';
import type { Simulation } from '../../core/simulation/plan';
import { type Evaluated, Follower } from './evaluated';
import { measureMesh } from './measure';
import type {
  ColorMode,
  JobEvent,
  JobOutcome,
  JobRequest,
  MeshFacts,
  SceneReport,
  Side,
  Stage,
  StageRequest,
  Substance,
  SubstanceRequest,
} from './messages';
import { stageOf } from './stage';
import { substanceOf } from './substance';

function jobFor(
  { scene, evaluation }: Evaluated,
  simulation: Simulation,
  { path, node, preset }: Required<JobRequest>['output'],
): ExportJob {
  return node
    ? { ...exportJobOf(scene, evaluation, node), path }
    : plainJob(simulation, path, { ...DEFAULT_OPTIONS, preset });
}

/** The editor's heavy work. It holds the latest evaluated scene, and runs one job at a time. */
export class Engine {
  private readonly followers: Record<Side, Follower>;
  private readonly glimpser: Follower;
  private job?: AbortController;
  private gpu?: Promise<Gpu | null>;

  constructor(private readonly host: Host) {
    this.followers = { scene: new Follower(host), take: new Follower(host) };
    this.glimpser = new Follower(host);
  }

  async adapter(): Promise<AdapterReport | null> {
    return (await this.openGpu())?.report ?? null;
  }

  evaluate(side: Side, scene: Scene): Promise<SceneReport | null> {
    return this.followers[side].follow(scene);
  }

  measureMesh(path: string): Promise<MeshFacts> {
    return measureMesh(this.host.assets, path);
  }

  stage(request: StageRequest): Stage | null {
    const { current } = this.followers[request.side];
    return current ? stageOf(current, request) : null;
  }

  async substance(request: SubstanceRequest): Promise<Substance | null> {
    const { current } = this.followers[request.side];
    if (!current) return null;
    const substance = await substanceOf(current, request);
    const arrays = substance.grains.flatMap(({ positions, colors, values, bodies }) => [
      positions,
      colors,
      values ?? bodies,
      bodies,
    ]);
    return transfer(substance, [...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer))]);
  }

  /** Every file that an Export node would write, if it were aimed at `path`. */
  filesOf(node: string, path: string): string[] {
    const { current } = this.followers.scene;
    if (!current) return [path];
    const { startFrame: firstFrame, endFrame: lastFrame } = current.scene.timeline;
    return filesOf({ ...exportJobOf(current.scene, current.evaluation, node), path }, { firstFrame, lastFrame });
  }

  /** Shields a take's frames from eviction. */
  async keep(take: Take): Promise<void> {
    await (await this.evaluateAside(take))?.cache?.keep(take.id, frameCountOf(take.timeline));
  }

  /** One frame of a scene other than the one being edited. Null if a later call has overtaken it. */
  async glimpse(
    scene: Scene,
    index: number,
    colorBy: ColorMode,
  ): Promise<{ stage: Stage; substance: Substance; problem?: string } | null> {
    const current = (await this.glimpser.follow(scene)) && this.glimpser.current;
    if (!current) return null;
    const stage = stageOf(current, { side: 'take', index, selected: null, knownMeshes: [] });
    return {
      stage,
      problem: current.problem,
      substance: await substanceOf(current, { side: 'take', index, colorBy, inspected: null }),
    };
  }

  /** Bakes the scene as last evaluated, and writes any exports. Later edits do not reach a job that has begun. */
  async run(
    { startFrame, endFrame, output, variant }: JobRequest,
    notify: (event: JobEvent) => void,
  ): Promise<JobOutcome> {
    this.job = new AbortController();
    const { signal } = this.job;
    const current = variant ? await this.evaluateAside(variant) : this.followers.scene.current;
    const { cache, problem = 'The scene is not evaluated yet.' } = current ?? {};
    if (!cache) return { state: 'failed', message: problem, whileSolving: false };
    let whileSolving = false;
    try {
      const request: ExportRequest = {
        cache,
        outputs: this.host.outputs,
        jobs: output && current ? [jobFor(current, cache.simulation, output)] : [],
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
      };
      if (output) return { state: 'done', files: (await bakeAndExport(request)).files };
      await bake({ ...request, frameCount: endFrame - startFrame + 1 });
      return { state: 'done', files: [] };
    } catch (error) {
      return signal.aborted ? { state: 'cancelled' } : { state: 'failed', message: messageOf(error), whileSolving };
    }
  }

  cancel(): void {
    this.job?.abort();
  }

  private async evaluateAside(scene: Scene): Promise<Evaluated | undefined> {
    const follower = new Follower(this.host);
    await follower.follow(scene);
    return follower.current;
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
