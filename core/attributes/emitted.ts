/** Converts between what emitters give the solver and the table of a frame, by each channel's `emittedAs`. */
import { CHANNELS, type SolverChannel } from '../../kernels/channels';
import type { Births } from '../../kernels/world';
import { type ParticleSet, pointAttribute, valuesOf } from './particles';

/** Particles as they are at birth, in new arrays. */
export function particlesAtBirth(
  emitted: Pick<Births, 'ids' | 'positions' | 'velocities'> & Partial<Births>,
  channels: readonly SolverChannel[],
): ParticleSet {
  const { ids, positions, velocities } = emitted;
  const attributes = channels.map((channel) => {
    const column = pointAttribute(channel, ids.length);
    column.values.set((channel.emittedAs && emitted[channel.emittedAs]) ?? []);
    return column;
  });
  return { ids: ids.slice(), positions: positions.slice(), velocities: velocities.slice(), attributes };
}

/** Writes particles over the first of some births, so that they enter the solver again with the values they had. */
export function copyIntoBirths(particles: ParticleSet, births: Births): void {
  births.ids.set(particles.ids);
  births.positions.set(particles.positions);
  births.velocities.set(particles.velocities);
  for (const channel of CHANNELS) if (channel.emittedAs) births[channel.emittedAs].set(valuesOf(particles, channel));
}
