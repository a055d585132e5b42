import { escapedIn } from '../simulation/escape';
import type { Simulation } from '../simulation/plan';
import { counted } from '../wording';
import type { StoredFrame } from './bodies';

/** What the artist should know of a bake as far as the frame at `index`, a sentence for each thing. */
export function noticesOf(
  { plan }: Simulation,
  frame: Pick<StoredFrame, 'crushed' | 'positions'>,
  index: number,
): string[] {
  const escaped = escapedIn(plan.world, frame.positions, index / plan.fps);
  return [
    frame.crushed > 0 &&
      `Removed ${counted(frame.crushed, 'particle')} that colliders left no room for. To keep them, set the Solver's Crushed particles to Keep.`,
    escaped > 0 &&
      `${counted(escaped, 'particle')} fell past every collider. A Kill Volume below them would save the work.`,
  ].filter((notice) => notice !== false);
}
