import { worldDuring } from './conditions';
import { SolverFault } from './fault';
import { BufferSet } from './gpu/buffers';
import { USAGE } from './gpu/flags';
import { guarded } from './gpu/guard';
import { type Dispatch, Submitter, submit } from './gpu/submitter';
import { BYTES } from './layout';
import { type ClothReadback, ClothStore } from './parts/cloth';
import { packMaterials } from './parts/materials';
import { MeshColliders } from './parts/mesh-colliders';
import { packParams } from './parts/params';
import { checkParticleCount, ParticleStore, packParticles } from './parts/particles';
import type { ParticleReadback } from './parts/readback';
import { checkTables, Scenery } from './parts/scenery';
import { SORTING } from './schedule/particles';
import { type Parts, particleStages, scheduleStep, stepOf } from './schedule/step';
import type { Interval, World } from './world';

export interface SolverFrame extends ParticleReadback {
  cloth: ClothReadback;
}

/** Everything that one frame hands to the next. */
export interface Snapshot {
  particles: ArrayBuffer;
  cloth: ArrayBuffer;
}

/** XPBI on the GPU. Its methods reject with `SolverFault`. */
export class Solver {
  readonly parts: Parts;
  private readonly scenery: Scenery;
  private readonly submitter: Submitter;

  private constructor(
    private readonly device: GPUDevice,
    private readonly world: World,
    buffers: BufferSet,
    snapshot?: Snapshot,
  ) {
    const hasCloth = world.cloths.length > 0;
    buffers.create('params', BYTES.params, USAGE.uniform);
    buffers.create('materials', packMaterials(world.materials), USAGE.uniform);
    buffers.create('status', BYTES.status);
    this.scenery = new Scenery(buffers, world);
    this.submitter = new Submitter(device);
    this.parts = {
      buffers,
      particles: new ParticleStore(buffers, world, snapshot?.particles ?? packParticles(world.particles).buffer),
      meshes:
        world.meshColliders.length > 0 ? new MeshColliders(buffers, this.scenery, world.meshColliders) : undefined,
      cloth: hasCloth ? new ClothStore(buffers, this.scenery, world, snapshot?.cloth) : undefined,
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
   * Takes the interval's steps with nothing read back in between, and counts the births that found their place taken.
   * After a blow-up the state is as it was before, so the caller can try shorter steps. `onProgress` may throw to stop.
   */
  advance(interval: Interval, onProgress?: (share: number) => void): Promise<{ stillborn: number }> {
    const { particles, cloth } = this.parts;
    return guarded(this.device, async () => {
      await particles.beginFrame(interval.births?.ids.length ?? 0);
      cloth?.beginFrame();
      for (;;) {
        const { status, finish } = await this.run(interval, onProgress);
        const [neighboursNeeded, divergedMaterial, clothDiverged, died, stillborn] = status;
        if (!neighboursNeeded && !divergedMaterial && !clothDiverged) {
          if (died > 0) await this.keepLiving();
          else submit(this.device, finish);
          return { stillborn };
        }
        particles.rewind();
        cloth?.rewind();
        if (neighboursNeeded > 0) {
          particles.growNeighbourLists(neighboursNeeded);
        } else {
          const culprits = divergedMaterial ? [this.world.materials[divergedMaterial - 1]] : this.world.cloths;
          throw new SolverFault('divergence', `${culprits.map(({ name }) => name).join(' or ')} blew up`);
        }
      }
    });
  }

  read(): Promise<SolverFrame> {
    const { particles, cloth } = this.parts;
    return guarded(this.device, async () => {
      await this.betweenFrames('step/pack');
      const none = { positions: new Float32Array(), velocities: new Float32Array() };
      return { ...(await particles.readPacked()), cloth: (await cloth?.read()) ?? none };
    });
  }

  /** A solver created from it carries on byte for byte. */
  snapshot(): Promise<Snapshot> {
    const { particles, cloth } = this.parts;
    return guarded(this.device, async () => ({
      particles: await particles.snapshot(),
      cloth: (await cloth?.snapshot()) ?? new ArrayBuffer(0),
    }));
  }

  destroy(): void {
    this.parts.buffers.destroy();
  }

  /** Returns the words of `Status`, and the dispatches that keep the frame. */
  private async run(
    interval: Interval,
    onProgress?: (share: number) => void,
  ): Promise<{ status: Uint32Array; finish: Dispatch[] }> {
    const { buffers, particles, meshes } = this.parts;
    const world = worldDuring(this.world, interval.start, interval.steps * interval.dt);
    if (world !== this.world) {
      buffers.write('materials', packMaterials(world.materials));
      this.scenery.update(world);
    }
    particles.addBirths(interval);
    this.scenery.beginFrame(interval);
    meshes?.beginFrame(interval);
    this.writeParams(world, interval);
    buffers.write('status', new ArrayBuffer(BYTES.status));
    const schedule = await scheduleStep(this.parts, this.world, interval);
    submit(this.device, schedule.setUp);
    const unbornShare = (interval.births?.ids.length ?? 0) / Math.max(particles.count, 1);
    await this.submitter.run(stepOf(schedule, interval.iterations), interval.steps, { onProgress, unbornShare });
    return { status: new Uint32Array(await buffers.read('status')), finish: schedule.finish };
  }

  private async keepLiving(): Promise<void> {
    await this.betweenFrames('step/mark-dead');
    await this.parts.particles.listSurvivors();
    await this.betweenFrames('step/keep-living');
  }

  /** Runs a stage that needs only the count, and the state as the last step left it. */
  private async betweenFrames(stage: string): Promise<void> {
    this.writeParams(this.world, { start: 0, dt: 0, steps: 0, iterations: 0, runawaySpeed: 0 });
    submit(this.device, await Promise.all(particleStages(this.parts, this.world).each(stage, SORTING)));
  }

  private writeParams(world: World, interval: Interval): void {
    const { buffers, particles, cloth } = this.parts;
    const { count, hashRange, neighbourCapacity } = particles;
    const sizes = { count, hashRange, neighbourCapacity, poseStride: this.scenery.poseStride, isCloth: false };
    buffers.write('params', packParams(world, interval, sizes));
    if (!cloth) return;
    buffers.write('clothParams', packParams(world, interval, { ...sizes, count: cloth.count, isCloth: true }));
  }
}
