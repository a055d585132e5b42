/** What a checkpoint's cache entry holds: the solver's buffers by name, their origin, and the trapped particles. */
import { filterParticles } from '../attributes/particles';
import { trappedFromRows } from './format-1';
import { packParticleSet, particleInfoOf, unpackParticleSet } from './particle-format';
import type { EntryContent } from './parts';
import type { Checkpoint } from './stepper';

const BUFFER_PREFIX = 'buffers/';
const ORIGIN_BYTES = 24;

export function packCheckpoint(checkpoint: Checkpoint): EntryContent<ArrayBufferView> {
  const buffers = Object.entries(checkpoint.buffers).map(([name, buffer]): [string, ArrayBufferView] => [
    BUFFER_PREFIX + name,
    new Uint8Array(buffer),
  ]);
  return packParticleSet(checkpoint.trapped, checkpoint, [['origin', new Float64Array(checkpoint.origin)], ...buffers]);
}

export function unpackCheckpoint(content: EntryContent<Uint8Array>, index: number): Checkpoint | null {
  const { parts } = content;
  const info = particleInfoOf(content);
  const buffers = [...parts]
    .filter(([name]) => name.startsWith(BUFFER_PREFIX))
    .map(([name, part]) => [name.slice(BUFFER_PREFIX.length), new Uint8Array(part).buffer]);
  // The first release had no floating origin.
  const origin = new Uint8Array(parts.get('origin') ?? new Uint8Array(ORIGIN_BYTES));
  if (!info || buffers.length === 0 || origin.length !== ORIGIN_BYTES) return null;
  const [x, y, z] = new Float64Array(origin.buffer);
  const rows = parts.get('trappedRows');
  return {
    index,
    culled: info.culled,
    crushed: info.crushed,
    buffers: Object.fromEntries(buffers),
    origin: [x, y, z],
    // A copy, since a view would keep the whole entry in memory.
    trapped: rows ? trappedFromRows(rows) : filterParticles(unpackParticleSet(info, parts), () => true),
  };
}
