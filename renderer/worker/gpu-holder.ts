import { type Gpu, NO_ADAPTER_ADVICE, openGpu } from '../../core/bake/adapter';
import { messageOf, SiltError } from '../../core/errors';
import { createQueue } from '../../core/queue';

const NOT_BACK =
  'The GPU was lost and has not come back: the finished frames are kept, so bake again in a moment, or save and open Silt again.';

/**
 * Keeps the solver's device open until it is lost. After a failure it tries again, since a driver can recover from a
 * reset.
 */
export class GpuHolder {
  private readonly enqueue = createQueue();
  private held?: Gpu;
  private lastKind?: 'software' | 'hardware';

  constructor(private readonly sources: () => GPU[]) {}

  open(): Promise<Gpu> {
    return this.enqueue(async () => this.held ?? this.hold(await this.find()));
  }

  private async find(): Promise<Gpu> {
    const gpu = await openGpu(this.sources()).catch((error) => {
      throw new SiltError(`The GPU could not be opened (${messageOf(error).split('\n')[0]}): bake again in a moment.`);
    });
    if (!gpu) throw new SiltError(this.lastKind ? NOT_BACK : NO_ADAPTER_ADVICE);
    // Software would take hours over a scene made for the GPU, and round the rest of its frames differently.
    if (gpu.report.software && this.lastKind === 'hardware') {
      gpu.device.destroy();
      throw new SiltError(NOT_BACK);
    }
    return gpu;
  }

  private hold(gpu: Gpu): Gpu {
    this.held = gpu;
    this.lastKind = gpu.report.software ? 'software' : 'hardware';
    void gpu.device.lost.then(() => {
      this.held = undefined;
    });
    return gpu;
  }
}
