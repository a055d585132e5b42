import { type Snapshot, Solver } from '../../kernels/solver';
import type { World } from '../../kernels/world';
import type { Track } from '../animation/track';
import { digestOf } from '../simulation/data-digest';
import { replaceTracks } from '../simulation/replace-tracks';

/**
 * Each frame is solved from the world as far as that frame. While only its moving tracks differ, one solver carries
 * on. When anything else does, as when a collider starts to move, a new one takes over from a snapshot.
 */
export class RollingSolver {
  private tracks: Track<unknown>[] = [];
  private layout = '';
  private current?: Solver;

  constructor(
    readonly device: GPUDevice,
    private start?: Snapshot,
  ) {}

  async solverFor(world: World): Promise<Solver> {
    const tracks: Track<unknown>[] = [];
    const wired = replaceTracks(world, (track) => {
      if (!track.moving) return track;
      const slot = tracks.push(track) - 1;
      return { moving: true, signature: slot, at: (time: number) => this.tracks[slot].at(time) };
    });
    const layout = await digestOf(wired);
    this.tracks = tracks;
    if (this.current && layout === this.layout) return this.current;
    const snapshot = this.current ? await this.current.snapshot() : this.start;
    this.destroy();
    this.current = await Solver.create(this.device, wired, snapshot);
    this.layout = layout;
    this.start = undefined;
    return this.current;
  }

  destroy(): void {
    this.current?.destroy();
    this.current = undefined;
  }
}
