import type { ParticleSet } from './attribute';
import { worldDuring } from './conditions';
import { BufferSet } from './gpu/buffers';
import { USAGE } from './gpu/flags';
import { guarded } from './gpu/guard';
import { type Dispatch, Submitter, submit } from './gpu/submitter';
import { BYTES, SHADER_CONSTANTS } from './layout';
import { type ClothReadback, ClothStore } from './parts/cloth';
import { packMaterials } from './parts/materials';
import { MeshColliders } from './parts/mesh-colliders';
import { packNozzles } from './parts/nozzles';
import { packParams } from './parts/params';
import { checkParticleCount, ParticleStore, packParticles, unpackCrushed } from './parts/particles';
import { checkTables, Scenery } from './parts/scenery';
import { type Status, unpackStatus } from './parts/status';
import { SORTING } from './schedule/particles';
import { type Parts, particleStages, scheduleStep, stepOf } from './schedule/step';
import type { Interval, Triple, World } from './world';

export interface SolverFrame extends ParticleSet {
  cloth: ClothReadback;
}

/** Everything that one frame hands to the next. */
export interface Snapshot {
  /** The solver's state by name. Only the solver that wrote it knows the layout. */
  buffers: Record<string, ArrayBuffer>;
  /** What the positions in them are measured from. */
  origin: Triple;
}

export interface Outcome {
  /** The number of births that found their place taken. */
  stillborn: number;
  crushed: ParticleSet;
  /** After settling, whether any particle rests on a collider. */
  isSupported: boolean;
}

/** XPBI on the GPU. Its methods reject with `SolverFault`. */
export class Solver {
  readonly parts: Parts;
  private readonly scenery: Scenery;
  private readonly submitter: Submitter;
  private origin: Triple;

  private constructor(
    private readonly device: GPUDevice,
    private readonly world: World,
    buffers: BufferSet,
    snapshot?: Snapshot,
  ) {
    this.origin = snapshot?.origin ?? [0, 0, 0];
    const hasCloth = world.cloths.length > 0;
    buffers.create('params', BYTES.params, USAGE.uniform);
    buffers.create('materials', packMaterials(world.materials), USAGE.uniform);
    buffers.create('status', BYTES.status);
    this.scenery = new Scenery(buffers, world);
    this.submitter = new Submitter(device);
    this.parts = {
      buffers,
      particles: new ParticleStore(
        buffers,
        world,
        snapshot?.buffers.particles ?? packParticles(world.particles).buffer,
      ),
      meshes:
        world.meshColliders.length > 0 ? new MeshColliders(buffers, this.scenery, world.meshColliders) : undefined,
      cloth: hasCloth ? new ClothStore(buffers, this.scenery, world, snapshot?.buffers.cloth) : undefined,
    };
  }

  /** Starts from the world's particles, or from a snapshot of a solver of the same world. */
  static async create(device: GPUDevice, world: World, snapshot?: Snapshot): Promise<Solver> {
    checkTables(world);
    checkParticleCount(device, world.particles.ids.length);
    const buffers = new BufferSet(device);
    try {
      return await guarded(device, async () => new Solver(device, world, buffers, snapshot));
    } catch (error) {
      // After running out of memory, the next try needs all of it back.
      buffers.destroy();
      throw error;
    }
  }

  /**
   * Takes the interval's steps with nothing read back in between. After a blow-up the state is as it was before,
   * so the caller can try shorter steps. `onProgress` may throw to stop.
   */
  advance(interval: Interval, onProgress?: (share: number) => void): Promise<Outcome> {
    const { particles, cloth } = this.parts;
    return guarded(this.device, async () => {
      if (interval.origin) await this.moveOrigin(interval.origin);
      if (interval.engulfed?.size) await particles.crush(interval.engulfed);
      await particles.beginFrame(interval.births?.ids.length ?? 0);
      cloth?.beginFrame();
      for (;;) {
        const { status, finish } = await this.run(interval, onProgress);
        const { neighboursNeeded, died, stillborn, isSupported, fault } = status;
        if (!neighboursNeeded && !fault) {
          let crushed = new ArrayBuffer(0);
          if (died > 0 || interval.engulfed?.size) crushed = await this.keepLiving();
          else submit(this.device, finish);
          return { stillborn, isSupported, crushed: unpackCrushed(crushed, this.origin) };
        }
        particles.rewind();
        cloth?.rewind();
        // Lists that were cut short may be the cause of a blow-up.
        const mayGrow = neighboursNeeded > 0 && particles.neighbourCapacity < SHADER_CONSTANTS.MOST_NEIGHBOURS;
        if (!mayGrow) throw fault;
        particles.growNeighbourLists(neighboursNeeded);
      }
    });
  }

  read(): Promise<SolverFrame> {
    const { particles, cloth } = this.parts;
    return guarded(this.device, async () => {
      await this.betweenFrames('step/pack');
      const none = { positions: new Float32Array(), velocities: new Float32Array() };
      return { ...(await particles.readPacked(this.origin)), cloth: (await cloth?.read(this.origin)) ?? none };
    });
  }

  /** A solver created from it carries on byte for byte. */
  snapshot(): Promise<Snapshot> {
    const { particles, cloth } = this.parts;
    return guarded(this.device, async () => ({
      buffers: { particles: await particles.snapshot(), cloth: (await cloth?.snapshot()) ?? new ArrayBuffer(0) },
      origin: this.origin,
    }));
  }

  /** Takes the same particles as another solver has them. */
  replaceParticles({ buffers, origin }: Snapshot): Promise<void> {
    return guarded(this.device, async () => {
      await this.moveOrigin(origin);
      this.parts.buffers.write('particles', buffers.particles);
    });
  }

  destroy(): void {
    this.parts.buffers.destroy();
  }

  /** Returns what became of it, and the dispatches that keep the frame. */
  private async run(
    interval: Interval,
    onProgress?: (share: number) => void,
  ): Promise<{ status: Status; finish: Dispatch[] }> {
    const { buffers, particles, meshes } = this.parts;
    const world = worldDuring(this.world, interval.start, interval.steps * interval.dt);
    if (world !== this.world) buffers.write('materials', packMaterials(world.materials));
    particles.addBirths(interval, this.origin);
    buffers.create('nozzles', packNozzles(world, interval, this.origin));
    this.scenery.beginFrame(world, interval, this.origin);
    meshes?.beginFrame(interval);
    this.writeParams(world, interval);
    buffers.write('status', new ArrayBuffer(BYTES.status));
    const schedule = await scheduleStep(this.parts, this.world, interval);
    submit(this.device, schedule.setUp);
    const unbornShare = (interval.births?.ids.length ?? 0) / Math.max(particles.count, 1);
    await this.submitter.run(stepOf(schedule, interval.iterations), interval.steps, { onProgress, unbornShare });
    const status = unpackStatus(await buffers.read('status'), world, interval, this.origin);
    return { status, finish: schedule.finish };
  }

  /** Returns the records of the crushed. */
  private async keepLiving(): Promise<ArrayBuffer> {
    await this.betweenFrames('step/mark-dead');
    const crushedCount = await this.parts.particles.listSurvivors();
    await this.betweenFrames('step/keep-living');
    return this.parts.particles.pop(crushedCount);
  }

  private async moveOrigin(origin: Triple): Promise<void> {
    const offset = this.origin.map((value, axis) => value - origin[axis]) as Triple;
    if (!offset.some(Boolean)) return;
    await this.parts.particles.translate(offset);
    await this.parts.cloth?.translate(offset);
    this.origin = origin;
  }

  /** Runs a stage that needs only the count, and the state as the last step left it. */
  private async betweenFrames(stage: string): Promise<void> {
    this.writeParams(this.world, { start: 0, dt: 1, steps: 0, iterations: 0, runawaySpeed: 0 });
    submit(this.device, await Promise.all(particleStages(this.parts, this.world).each(stage, SORTING)));
  }

  private writeParams(world: World, interval: Interval): void {
    const { buffers, particles, cloth } = this.parts;
    const { count, hashRange, neighbourCapacity } = particles;
    const { origin, scenery } = this;
    const sizes = { count, hashRange, neighbourCapacity, poseStride: scenery.poseStride, isCloth: false, origin };
    buffers.write('params', packParams(world, interval, sizes));
    if (!cloth) return;
    buffers.write('clothParams', packParams(world, interval, { ...sizes, count: cloth.count, isCloth: true }));
  }
}
