// Exports without a solver: a real scene whose cache is filled with frames that the test writes.

import { join } from 'node:path';
import { pointAttribute } from '../../core/attributes/particles';
import { BakeCache, initialFrame, type StoredFrame } from '../../core/bake/cache';
import { bakeAndExport, type ExportRequest } from '../../core/export/run';
import { simulationOf } from '../../core/jobs/simulation';
import { requireOutput } from '../../core/nodes/evaluator';
import { exportJobOf } from '../../core/nodes/export-job';
import type { Scene } from '../../core/scene/document';
import { renameNode, setParams, setTimeline } from '../../core/scene/edits';
import type { GrainGenerator, SurfaceMesher } from '../../core/simulation/derived';
import type { CacheStore } from '../../core/storage/cache';
import { BIRTH_TIME, MATERIAL, PLASTIC_STRAIN, STRESS } from '../../kernels/channels';
import { diskOutputs } from '../../main/disk/write';
import { temporaryFolder } from './folders';
import { MemoryStore } from './memory-store';
import { evaluate, SceneBuilder } from './scenes';
import { seededRandom } from './worlds';

export const SPACING = 0.05;
export const CLOTH_COLOR = [0x80, 0x40, 0xc0];
/** The box that is a collider moves this far along x on each frame. */
export const PADDLE_STEP = 0.01;
export const ALL_ATTRIBUTES = { color: true, material: true, age: true, stress: true, plasticStrain: true };

export interface SceneOptions {
  fps?: number;
  startFrame?: number;
  /** The names of the nodes to wire into the Export node, from solver, surface and upRes. */
  wired?: string[];
  names?: Record<string, string>;
}

/** Two materials, a cloth, the ground and a moving box, with a Surface, an Up-res and an Export node. */
export function stagedScene({ fps = 24, startFrame = 1, wired = ['solver'], names = {} }: SceneOptions = {}): Scene {
  const builder = new SceneBuilder({ spacing: SPACING });
  builder.scene = setTimeline(builder.scene, { fps, startFrame, endFrame: startFrame + 100 });
  builder.body(builder.node('box', { center: [0, 1, 0], size: [0.15, 0.15, 0.15] }));
  builder.body(builder.node('box', { center: [1, 1, 0], size: [0.15, 0.15, 0.15] }), 'Water');
  builder.feed(
    'cloth',
    { color: '#8040c0', edgeLength: 100, exportMesh: 'simulated' },
    builder.node('plane', { center: [0, 2, 0] }),
  );
  builder.feed('collider');
  const path = { [startFrame]: [0, 0, 0], [startFrame + 100]: [100 * PADDLE_STEP, 0, 0] };
  const box = builder.node('box', { center: [0, 0.5, 3], size: [1, 1, 1] });
  const paddle = builder.feed('collider', {}, builder.animate(box, 'translate', path));
  builder.node('surface', {}, 'solver');
  builder.node('upRes', { count: 3 }, 'solver');
  builder.node('export', {}, ...wired);
  const renamed = [['collider', 'ground'], [paddle, 'paddle'], ...Object.entries(names)];
  return renamed.reduce((scene, [name, newName]) => renameNode(scene, name, newName), builder.scene);
}

/** Where a cloth vertex that rests at a point is on a frame, counted from 0. */
type ClothMotion = (rest: Iterable<number>, frame: number) => { position: number[]; velocity: number[] };

export class ScriptedBake {
  readonly folder = temporaryFolder();

  private constructor(
    readonly scene: Scene,
    readonly cache: BakeCache,
    private readonly frameCount: number,
  ) {}

  /** A frame for each count: that many particles in a loose heap, with every value different. */
  static async create(counts: number[], scene = stagedScene(), moveCloth?: ClothMotion): Promise<ScriptedBake> {
    const simulation = simulationOf(scene, await evaluate(scene));
    const cache = new BakeCache(new MemoryStore() as unknown as CacheStore, simulation);
    const rest = initialFrame(simulation).cloth.positions;
    for (const [index, count] of counts.entries()) {
      const random = seededRandom(index + 1);
      const values = (length: number, scale: number) => new Float32Array(length).map(() => scale * random());
      const frame: StoredFrame = {
        culled: 0,
        crushed: 0,
        ids: new Uint32Array(count).map((_, at) => 3 * at + index),
        positions: values(3 * count, 3 * SPACING),
        velocities: values(3 * count, 2),
        attributes: [
          pointAttribute(
            MATERIAL,
            new Uint8Array(count).map((_, at) => at % 2),
          ),
          pointAttribute(BIRTH_TIME, values(count, index / simulation.plan.fps)),
          pointAttribute(STRESS, values(count, 1e4)),
          pointAttribute(PLASTIC_STRAIN, values(count, 0.5)),
        ],
        cloth: { positions: rest.map((value) => value + 0.01 * random()), velocities: values(rest.length, 1) },
      };
      for (let at = 0; moveCloth && at < rest.length; at += 3) {
        const { position, velocity } = moveCloth(rest.subarray(at, at + 3), index);
        frame.cloth.positions.set(position, at);
        frame.cloth.velocities.set(velocity, at);
      }
      await cache.writeFrame(index, frame);
    }
    return new ScriptedBake(scene, cache, counts.length);
  }

  frames() {
    return Promise.all(Array.from({ length: this.frameCount }, (_, index) => this.cache.readFrame(index)));
  }

  /** The frames, and what the Up-res and Surface nodes make of them. */
  async dressed() {
    const [frames, evaluation] = [await this.frames(), await evaluate(this.scene)];
    const { grainsOf } = requireOutput(evaluation, 'upRes').value as GrainGenerator;
    const { meshOf } = requireOutput(evaluation, 'surface').value as SurfaceMesher;
    const grains = await Promise.all(frames.map((frame) => grainsOf(frame)));
    return { frames, grains, surfaces: await Promise.all(frames.map((frame) => meshOf(frame))) };
  }

  /** The job of the Export node with these parameters, aimed at a file of the folder. */
  async job(file: string, params: Record<string, unknown> = {}) {
    const scene = setParams(this.scene, 'export', params);
    return { ...exportJobOf(scene, await evaluate(scene), 'export'), path: join(this.folder, file) };
  }

  run(request: Partial<ExportRequest>) {
    const { startFrame } = this.scene.timeline;
    return bakeAndExport({
      cache: this.cache,
      outputs: diskOutputs,
      startFrame,
      firstFrame: startFrame,
      lastFrame: startFrame + this.frameCount - 1,
      getDevice: () => Promise.reject(new Error('Nothing should need solving.')),
      ...request,
    });
  }

  /** Runs the export, and returns the files that it wrote. */
  async write(file: string, params: Record<string, unknown> = {}, request: Partial<ExportRequest> = {}) {
    return (await this.run({ jobs: [await this.job(file, params)], ...request })).files;
  }
}
