import { colorsOf } from '../simulation/colors';
import type { Simulation } from '../simulation/plan';
import type { StoredFrame } from './bodies';

/** A particle keeps its colour for life, and frames mostly list the same particles, so only newcomers are coloured. */
export class ColorMemo {
  private ids: Uint32Array = new Uint32Array();
  private materials: Uint8Array = new Uint8Array();
  private colors: Uint8Array = new Uint8Array();

  constructor(private readonly simulation: Simulation) {}

  /** A copy, free to be transferred. */
  colorsFor(frame: StoredFrame): Uint8Array {
    const { ids, materials } = frame;
    const [knownIds, knownMaterials] = [this.ids, this.materials];
    const most = Math.min(ids.length, knownIds.length);
    let shared = 0;
    while (shared < most && ids[shared] === knownIds[shared] && materials[shared] === knownMaterials[shared]) shared++;
    if (shared < ids.length) {
      const colors = new Uint8Array(3 * ids.length);
      colors.set(this.colors.subarray(0, 3 * shared));
      const newcomers = { ...frame, ids: ids.subarray(shared), materials: materials.subarray(shared) };
      colors.set(colorsOf(this.simulation, newcomers), 3 * shared);
      this.colors = colors;
      this.ids = ids.slice();
      this.materials = materials.slice();
    }
    return this.colors.slice(0, 3 * ids.length);
  }
}
