import { escapedIn } from '../simulation/escape';
import type { Simulation } from '../simulation/plan';
import { counted } from '../wording';
import type { StoredFrame } from './frame-format';

export interface Notice {
  kind: 'crushed' | 'escaped' | 'culled';
  /** The number of particles that it concerns. */
  count: number;
  text: string;
  /** What can be done about it. */
  advice?: string;
  /** False for what is routine. */
  isWarning: boolean;
}

/** What the artist should know of a bake as far as the frame at `index`, the most serious first. */
export function noticesOf(
  { plan }: Simulation,
  { crushed, culled, positions }: Pick<StoredFrame, 'crushed' | 'culled' | 'positions'>,
  index: number,
): Notice[] {
  const escaped = escapedIn(plan.world, positions, index / plan.fps);
  const notices: Notice[] = [
    {
      kind: 'crushed',
      count: crushed,
      text: `Removed ${counted(crushed, 'particle')} that colliders left no room for.`,
      advice: "To keep them, set the Solver's Crushed particles to Keep.",
      isWarning: true,
    },
    {
      kind: 'escaped',
      count: escaped,
      text: `${counted(escaped, 'particle')} fell past every collider.`,
      advice: 'A Kill Volume below them would save the work.',
      isWarning: true,
    },
    {
      kind: 'culled',
      count: culled,
      text: `Left out ${counted(culled, 'particle')} that would have been born inside something.`,
      isWarning: false,
    },
  ];
  return notices.filter(({ count }) => count > 0);
}

export const textWithAdvice = ({ text, advice }: Notice): string => (advice ? `${text} ${advice}` : text);
