import { worldDuring } from './conditions';
import { withErrorScopes } from './gpu/errors';
import { USAGE } from './gpu/flags';
import { ResourceSet } from './gpu/resources';
import { Submitter, submit } from './gpu/submitter';
import { materialSlots, packMaterials } from './materials/pack';
import { featuresOf, materialSettings } from './shaders/features';
import { sizeOf } from './shaders/layout';
import { compileStages, type StageContext } from './step/compile';
import { METHODS } from './step/methods';
import { compileSchedule, type Schedule, stepOf } from './step/schedule';
import { ClothSystem } from './systems/cloth';
import { checkTables, Kinematics } from './systems/kinematics';
import { MeshColliders } from './systems/mesh-colliders';
import { packParams } from './systems/params';
import { BORROWED_MEMORY } from './systems/particle-memory';
import { ParticleSystem } from './systems/particles';
import { type FrameStatus, unpackStatus } from './systems/status';
import type { DynamicSystem, FrameResult, SavedBuffers, SolverFrame, StageRunner } from './systems/system';
import type { Interval, Triple, World } from './world';

export type { FrameResult, SolverFrame };

/** Everything that one frame hands to the next. */
export interface Snapshot {
  buffers: SavedBuffers;
  /** The point that the positions in the buffers are measured from. */
  origin: Triple;
}

/** Some back ends bind no less than this of a uniform buffer. */
const MIN_UNIFORM_BYTES = 16;

/** XPBI on the GPU. Its methods reject with `SolverFault`. */
export class Solver {
  readonly systems: { kinematics: Kinematics; particles: ParticleSystem; meshes?: MeshColliders; cloth?: ClothSystem };
  /** The systems that are simulated, as opposed to keyframed. */
  private readonly dynamic: DynamicSystem[];
  private readonly shared: ResourceSet;
  private readonly materialSlots: number;
  private readonly submitter: Submitter;
  private origin: Triple;

  private constructor(
    private readonly device: GPUDevice,
    private readonly world: World,
    /**
     * The solver adds every resource set that it makes to this list, so that they can be freed even if it fails
     * halfway.
     */
    readonly resourceSets: ResourceSet[],
    snapshot?: Snapshot,
  ) {
    const newSet = (aliases?: Record<string, string>): ResourceSet =>
      resourceSets[resourceSets.push(new ResourceSet(device, aliases)) - 1];
    this.origin = snapshot?.origin ?? [0, 0, 0];
    this.submitter = new Submitter(device);
    this.materialSlots = materialSlots(device, world.materials);
    this.shared = newSet();
    this.shared.createBuffer('params', sizeOf('Params'), USAGE.uniform);
    this.shared.createBuffer('clock', Math.max(sizeOf('Clock'), MIN_UNIFORM_BYTES), USAGE.uniform | USAGE.storage);
    this.shared.createBuffer('materials', packMaterials(world.materials, this.materialSlots), USAGE.uniform);
    this.shared.createBuffer('status', sizeOf('Status'));

    const kinematics = new Kinematics(this.shared, world);
    const { meshColliders, cloths } = world;
    const particles = new ParticleSystem(newSet(BORROWED_MEMORY), world, snapshot?.buffers);
    const meshes = meshColliders.length > 0 ? new MeshColliders(newSet(), kinematics, meshColliders) : undefined;
    const cloth = cloths.length > 0 ? new ClothSystem(newSet(), kinematics, world, snapshot?.buffers) : undefined;
    this.systems = { kinematics, particles, meshes, cloth };
    this.dynamic = [particles, cloth].filter((system) => system !== undefined);
  }

  /** Starts from the world's particles, or from a snapshot of a solver of the same world. */
  static async create(device: GPUDevice, world: World, snapshot?: Snapshot): Promise<Solver> {
    checkTables(world);
    const resourceSets: ResourceSet[] = [];
    try {
      return await withErrorScopes(device, async () => new Solver(device, world, resourceSets, snapshot));
    } catch (error) {
      // After running out of memory, the next try needs all of it back.
      for (const resources of resourceSets) resources.destroy();
      throw error;
    }
  }

  /**
   * Takes the interval's steps with nothing read back in between. After a blow-up the state is as it was before,
   * so the caller can try shorter steps. `onProgress` may throw to stop.
   */
  advance(interval: Interval, onProgress?: (fraction: number) => void): Promise<FrameResult> {
    return withErrorScopes(this.device, async () => {
      if (interval.origin) await this.moveOrigin(interval.origin);
      let status = await this.runSteps(interval, onProgress);
      while (status.neighboursNeeded > 0 || status.fault) {
        // Neighbour lists that were cut short may be the cause of a blow-up, so it is tried again with longer ones.
        const hasMadeRoom = this.dynamic.map((system) => system.rewind(status));
        if (!hasMadeRoom.includes(true)) throw status.fault;
        status = await this.runSteps(interval, onProgress);
      }
      const result: Partial<FrameResult> = { rejected: status.rejected, isSupported: status.isSupported };
      for (const system of this.dynamic) Object.assign(result, await system.endFrame?.(status, this.origin, this.run));
      return result as FrameResult;
    });
  }

  read(): Promise<SolverFrame> {
    return withErrorScopes(this.device, async () => {
      const noCloth = { positions: new Float32Array(), velocities: new Float32Array() };
      const parts = await Promise.all(this.dynamic.map((system) => system.read(this.origin, this.run)));
      return Object.assign({ cloth: noCloth }, ...parts);
    });
  }

  /** A solver created from it carries on byte for byte. */
  snapshot(): Promise<Snapshot> {
    return withErrorScopes(this.device, async () => {
      const parts = await Promise.all(this.dynamic.map((system) => system.snapshot()));
      return { buffers: Object.assign({}, ...parts), origin: this.origin };
    });
  }

  /** Takes the state of the systems that a snapshot has, and leaves the others as they are. */
  restore({ buffers, origin }: Snapshot): Promise<void> {
    return withErrorScopes(this.device, async () => {
      await this.moveOrigin(origin);
      for (const system of this.dynamic) system.restore(buffers);
    });
  }

  /** The dispatches of an interval, once its systems have begun the frame. */
  schedule(interval: Interval): Promise<Schedule> {
    return compileSchedule(METHODS[this.world.method], this.systems.particles.channels, this.stageContext(interval));
  }

  /** What stages are compiled against, during an interval or between frames. */
  stageContext(interval?: Interval): StageContext {
    const { world, shared, systems } = this;
    const MATERIAL_SLOTS = this.materialSlots;
    const settings = { ...featuresOf(world, interval), ...materialSettings(world.materials), MATERIAL_SLOTS };
    return { shared, systems, settings };
  }

  destroy(): void {
    for (const resources of this.resourceSets) resources.destroy();
  }

  private readonly run: StageRunner = async (stages) => {
    submit(this.device, await compileStages(stages, this.stageContext()));
  };

  private async runSteps(interval: Interval, onProgress?: (fraction: number) => void): Promise<FrameStatus> {
    const { shared, origin, systems } = this;
    const world = worldDuring(this.world, interval.start, interval.steps * interval.dt);
    const frame = { world, interval, origin, poseStride: systems.kinematics.poseStride };
    if (world !== this.world) shared.write('materials', packMaterials(world.materials, this.materialSlots));
    shared.write('params', packParams(frame));
    shared.write('clock', new ArrayBuffer(sizeOf('Clock')));
    shared.write('status', new ArrayBuffer(sizeOf('Status')));
    for (const system of Object.values(systems)) await system?.beginFrame(frame);

    const schedule = await this.schedule(interval);
    submit(this.device, schedule.beginFrame);
    const pendingFraction = (interval.births?.ids.length ?? 0) / Math.max(systems.particles.count, 1);
    await this.submitter.run(stepOf(schedule, interval.iterations), interval.steps, { onProgress, pendingFraction });
    return unpackStatus(await shared.read('status'), world, interval, origin);
  }

  private async moveOrigin(origin: Triple): Promise<void> {
    const offset = this.origin.map((value, axis) => value - origin[axis]) as Triple;
    if (!offset.some(Boolean)) return;
    for (const system of this.dynamic) await system.translate(offset);
    this.origin = origin;
  }
}
