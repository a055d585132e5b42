import {
  bindingLimit,
  bucketCountFor,
  copyBuffer,
  createBuffer,
  createBuffers,
  INITIAL_NEIGHBOUR_CAPACITY,
  neighbourBytes,
  particleLimit,
  readBuffer,
  SWEEP_STRIDE,
} from './buffers';
import { SolverFault } from './fault';
import { guarded } from './guard';
import { BYTES, packColliders, packMaterials, packParams, packParticles, SHADER_CONSTANTS } from './layout';
import { buildSchedule, type Schedule } from './schedule';
import { Submitter, submit } from './submitter';
import type { World } from './world';

/** More than twice what position correction allows, so past this the material has collapsed. */
const LARGEST_NEIGHBOUR_CAPACITY = 255;

/** In order of id. */
export interface SolverFrame {
  ids: Uint32Array;
  positions: Float32Array;
  velocities: Float32Array;
}

/** XPBI on the GPU. Its methods reject with `SolverFault`, after which it is only fit to be destroyed. */
export class Solver {
  private neighbourCapacity = INITIAL_NEIGHBOUR_CAPACITY;
  private readonly submitter: Submitter;
  private readonly count: number;

  private constructor(
    private readonly device: GPUDevice,
    private readonly world: World,
    /** By the names that the shaders use. */
    readonly buffers: Record<string, GPUBuffer>,
    private schedule: Schedule,
  ) {
    this.submitter = new Submitter(device);
    this.count = world.particles.materials.length;
    this.writeParams(0);
  }

  /** Starts from the world's particles, or from a `snapshot` of a solver of the same world. */
  static async create(device: GPUDevice, world: World, snapshot?: Uint8Array): Promise<Solver> {
    const count = world.particles.materials.length;
    const limit = particleLimit(device);
    if (count > limit)
      throw new SolverFault('capacity', `${count} particles are more than the ${limit} that this adapter holds`);
    const buffers = await guarded(device, async () => createBuffers(device, count, world.colliders.length));
    return guarded(device, async () => {
      const { queue } = device;
      queue.writeBuffer(buffers.particles, 0, snapshot?.slice().buffer ?? packParticles(world.particles));
      queue.writeBuffer(buffers.materials, 0, packMaterials(world.materials));
      queue.writeBuffer(buffers.colliders, 0, packColliders(world.colliders));
      for (let colour = 0; colour < SHADER_CONSTANTS.COLOURS; colour++) {
        queue.writeBuffer(buffers.sweeps, colour * SWEEP_STRIDE, Uint32Array.of(colour));
      }
      return new Solver(device, world, buffers, await buildSchedule(device, buffers, world));
    });
  }

  /** Takes `steps` steps of `dt` with nothing read back in between. `onProgress` may throw to stop. */
  advance(dt: number, steps: number, onProgress?: (share: number) => void): Promise<void> {
    const { device, buffers } = this;
    return guarded(device, async () => {
      copyBuffer(device, buffers.particles, buffers.frameStart);
      for (;;) {
        this.writeParams(dt);
        device.queue.writeBuffer(buffers.status, 0, new ArrayBuffer(BYTES.status));
        await this.submitter.run(this.schedule.step, steps, onProgress);
        const [neighboursNeeded, divergedMaterial] = new Uint32Array(await readBuffer(device, buffers.status));
        if (neighboursNeeded > 0) {
          await this.growNeighbourLists(neighboursNeeded);
          copyBuffer(device, buffers.frameStart, buffers.particles);
        } else if (divergedMaterial > 0) {
          const { model } = this.world.materials[divergedMaterial - 1];
          throw new SolverFault('divergence', `the ${model} material blew up`);
        } else {
          return;
        }
      }
    });
  }

  read(): Promise<SolverFrame> {
    const { device, count } = this;
    return guarded(device, async () => {
      submit(device, this.schedule.pack);
      const packed = await readBuffer(device, this.buffers.packed);
      return {
        ids: new Uint32Array(count).map((_, id) => id),
        positions: new Float32Array(packed, 0, 3 * count),
        velocities: new Float32Array(packed, 12 * count),
      };
    });
  }

  /** The whole state. A solver created from it carries on byte for byte. */
  snapshot(): Promise<Uint8Array> {
    return guarded(this.device, async () => new Uint8Array(await readBuffer(this.device, this.buffers.particles)));
  }

  destroy(): void {
    for (const buffer of Object.values(this.buffers)) buffer.destroy();
  }

  private writeParams(dt: number): void {
    const { count, neighbourCapacity } = this;
    const params = packParams(this.world, { dt, count, buckets: bucketCountFor(count), neighbourCapacity });
    this.device.queue.writeBuffer(this.buffers.params, 0, params);
  }

  private async growNeighbourLists(needed: number): Promise<void> {
    const { device, buffers, count } = this;
    const largest = Math.min(LARGEST_NEIGHBOUR_CAPACITY, Math.floor(bindingLimit(device) / (4 * count)) - 1);
    if (needed > largest) {
      throw new SolverFault('crowding', `a particle has ${needed} neighbours and its list holds at most ${largest}`);
    }
    this.neighbourCapacity = Math.min(largest, Math.ceil(needed * 1.25));
    buffers.neighbours.destroy();
    buffers.neighbours = createBuffer(device, 'neighbours', neighbourBytes(count, this.neighbourCapacity));
    this.schedule = await buildSchedule(device, buffers, this.world);
  }
}
