import { transfer } from 'comlink';
import type { AdapterReport } from '../../core/bake/adapter';
import { bake } from '../../core/bake/bake';
import { BakeStopped } from '../../core/bake/failure';
import { FrameReader } from '../../core/bake/frame-reader';
import { openKeptBake } from '../../core/bake/kept';
import { type Notice, noticesOf } from '../../core/bake/notices';
import { messageOf } from '../../core/errors';
import { filesAt, filesOf } from '../../core/export/files';
import { DEFAULT_OPTIONS, type ExportJob, plainJob } from '../../core/export/job';
import { bakeAndExport, type ExportRequest } from '../../core/export/run';
import type { Host } from '../../core/host/contract';
import { checkSparesInputs, meshesReadBy, nodesInUse } from '../../core/jobs/inputs';
import { exportJobOf } from '../../core/nodes/export-job';
import { takeOpenedAhead } from '../../core/nodes/mesh-file';
import type { Scene, Take } from '../../core/scene/document';
import { evaluationFingerprint } from '../../core/scene/fingerprints';
import type { Simulation } from '../../core/simulation/plan';
import { drawDataOf } from './draw-data';
import { type Evaluated, outputOf, SceneEvaluator, withReport } from './evaluated';
import { GpuHolder } from './gpu-holder';
import { extentOf, materialSizeOf, measureMesh } from './measure';
import type {
  DrawData,
  DrawRequest,
  JobEvent,
  JobOutcome,
  JobRequest,
  MeshFacts,
  MeshMeasures,
  SceneGeometry,
  SceneGeometryRequest,
  SceneReport,
  Side,
  StopLocation,
  TakeReport,
} from './messages';
import { sceneGeometryOf } from './scene-geometry';
import { TakeRetention } from './take-retention';

function jobFor(
  { scene, evaluation }: Evaluated,
  simulation: Simulation,
  { path, node, preset }: Required<JobRequest>['output'],
): ExportJob {
  return node
    ? { ...exportJobOf(scene, evaluation, node), path }
    : plainJob(simulation, path, { ...DEFAULT_OPTIONS, preset });
}

function stopLocationOf(error: unknown, { key, plan }: Simulation, startFrame: number): StopLocation | undefined {
  if (!(error instanceof BakeStopped)) return undefined;
  return { key, index: error.frame - startFrame, position: error.position, spacing: plan.world.spacing };
}

/** The editor's heavy work. It holds the latest evaluated scene, and runs one job at a time. */
export class Engine {
  private readonly evaluators: Record<Side | 'variant', SceneEvaluator>;
  private readonly current: Partial<Record<Side, Evaluated>> = {};
  private readonly retention: TakeRetention;
  private readonly gpu = new GpuHolder(() => (navigator.gpu ? [navigator.gpu] : []));
  private job?: AbortController;

  constructor(private readonly host: Host) {
    this.evaluators = {
      scene: new SceneEvaluator(host),
      take: new SceneEvaluator(host),
      variant: new SceneEvaluator(host),
    };
    this.retention = new TakeRetention(host.cache);
  }

  async adapter(): Promise<AdapterReport | null> {
    return (await this.gpu.open().catch(() => undefined))?.report ?? null;
  }

  /** Null if a newer scene arrived meanwhile. */
  async evaluate(scene: Scene): Promise<SceneReport | null> {
    const found = await this.evaluators.scene.evaluate(scene, withReport);
    if (!found) return null;
    this.current.scene = found[0];
    return found[1];
  }

  /** Evaluates the take to compare with. Null if another take was asked for meanwhile. */
  async evaluateTake(take: Take): Promise<TakeReport | null> {
    const evaluated = await this.evaluators.take.evaluate(take, async (today) => {
      // It may have been kept on another machine. A cache that cannot be written to still plays.
      await this.retention.keep(take, async () => today.cache).catch(() => undefined);
      return { ...today, kept: await openKeptBake(this.host.cache, take.id, today.cache?.simulation) };
    });
    if (!evaluated) return null;
    this.current.take = evaluated;
    const { kept, problem } = evaluated;
    return kept ? { outdatedBy: kept.isSameSilt ? (kept.isSamePlan ? undefined : 'meshes') : 'silt' } : { problem };
  }

  measureMesh(path: string): Promise<MeshFacts> {
    return measureMesh(this.host.assets, path);
  }

  forgetMeasuredMesh(path: string): void {
    takeOpenedAhead(path);
  }

  measureMaterial(): number | undefined {
    return this.current.scene && materialSizeOf(this.current.scene);
  }

  /** Undefined unless the node gives a mesh. */
  measureOutput(node: string): MeshMeasures | undefined {
    const output = this.current.scene && outputOf(this.current.scene, node);
    return output?.socket === 'mesh' ? extentOf(output.value.mesh) : undefined;
  }

  sceneGeometry(request: SceneGeometryRequest): SceneGeometry | null {
    const current = this.current[request.side];
    return current ? sceneGeometryOf(current, request) : null;
  }

  async drawData(request: DrawRequest): Promise<DrawData | null> {
    const current = this.current[request.side];
    if (!current) return null;
    const drawData = await drawDataOf(current, request);
    const arrays = drawData.points.flatMap(({ positions, values }) => [positions, values ?? positions]);
    return transfer(drawData, [...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer))]);
  }

  /** The notices of the bake of `key`, as far as a frame. Null if the scene no longer has that key. */
  async notices(key: string, index: number): Promise<Notice[] | null> {
    const cache = this.current.scene?.cache;
    if (cache?.simulation.key !== key) return null;
    const frame = await new FrameReader(cache).read(index);
    return frame ? noticesOf(cache.simulation, frame, index) : [];
  }

  /** Every file that an Export node would write, if it were aimed at `path`. */
  filesOf(node: string, path: string): string[] {
    const current = this.current.scene;
    if (!current) return [path];
    const { startFrame: firstFrame, endFrame: lastFrame } = current.scene.timeline;
    return filesOf({ ...exportJobOf(current.scene, current.evaluation, node), path }, { firstFrame, lastFrame });
  }

  /** Protects a take's frames from eviction. `originalId` names the take that it is a copy of, if any. */
  keep(take: Take, originalId?: string): Promise<void> {
    const { scene } = this.current;
    const isOnScreen = scene && evaluationFingerprint(scene.scene) === evaluationFingerprint(take);
    return this.retention.keep(
      take,
      async () => (isOnScreen ? scene : await this.evaluateAside(take))?.cache,
      originalId,
    );
  }

  release(takeId: string): Promise<void> {
    return this.retention.release(takeId);
  }

  /** One frame of a scene other than the one being edited. Null if a later call has overtaken it. */
  preview(
    scene: Scene,
    index: number,
    colorBy: string,
  ): Promise<{ sceneGeometry: SceneGeometry; drawData: DrawData; problem?: string } | null> {
    return this.evaluators.variant.evaluate(scene, async (variant) => ({
      sceneGeometry: sceneGeometryOf(variant, { side: 'take', index, selected: null, knownMeshes: [] }),
      problem: variant.problem,
      drawData: await drawDataOf(variant, { side: 'take', index, colorBy, inspected: null }),
    }));
  }

  /** Bakes the scene as last evaluated, and writes any exports. Later edits do not reach a job that has begun. */
  async run(asked: JobRequest, listener: (event: JobEvent) => unknown): Promise<JobOutcome> {
    const { startFrame, endFrame, output, playblast, variant } = asked;
    this.job = new AbortController();
    const { signal } = this.job;
    const current = variant ? await this.evaluateAside(variant) : this.current.scene;
    const { cache, problem = 'The scene is not evaluated yet.' } = current ?? {};
    if (!current || !cache) return { state: 'failed', message: problem, whileSolving: false };
    let whileSolving = false;
    let lastDelivery: unknown;
    const notify = (event: JobEvent): void => {
      lastDelivery = listener(event);
    };
    try {
      const range = { firstFrame: startFrame, lastFrame: endFrame };
      const jobs = output ? [jobFor(current, cache.simulation, output)] : [];
      const files = playblast ? filesAt(playblast, range) : jobs.flatMap((job) => filesOf(job, range));
      if (files.length > 0)
        await checkSparesInputs(this.host.assets, files, await this.meshesFor(current, asked), signal);
      const request: ExportRequest = {
        cache,
        outputs: this.host.outputs,
        jobs,
        startFrame,
        ...range,
        signal,
        getDevice: async () => {
          const { device, report } = await this.gpu.open();
          notify({ kind: 'adapter', report });
          whileSolving = true;
          return device;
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
      if (signal.aborted) return { state: 'cancelled' };
      const location = stopLocationOf(error, cache.simulation, startFrame);
      return { state: 'failed', message: messageOf(error), whileSolving, location };
    } finally {
      // Events travel on a channel of their own, so the outcome could overtake them.
      await lastDelivery;
    }
  }

  cancel(): void {
    this.job?.abort();
  }

  /** The saved scene's meshes count too: one dropped on a browser is read from a copy, but saved beside the scene. */
  private async meshesFor({ scene, evaluation }: Evaluated, { output, scenePath }: JobRequest): Promise<string[]> {
    const inUse = nodesInUse(scene, evaluation, output?.node ? [output.node] : []);
    const saved = scenePath && (await this.host.openScene(scenePath).catch(() => undefined));
    return [...meshesReadBy(inUse, scene), ...(saved ? meshesReadBy(inUse, saved) : [])];
  }

  private evaluateAside(scene: Scene): Promise<Evaluated | null> {
    return new SceneEvaluator(this.host).evaluate(scene, async (evaluated) => evaluated);
  }
}
