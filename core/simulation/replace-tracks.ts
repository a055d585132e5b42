import type { Track } from '../animation/track';

function isTrack(value: object): value is Track<unknown> {
  return 'until' in value && 'at' in value;
}

/** A copy of nested plain data with its tracks replaced. Typed arrays are shared, and so is a track that appears twice. */
export function replaceTracks<Data>(data: Data, replace: (track: Track<unknown>) => unknown): Data {
  const replaced = new Map<Track<unknown>, unknown>();
  const visit = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(visit);
    if (typeof value !== 'object' || value === null) return value;
    if (isTrack(value)) {
      if (!replaced.has(value)) replaced.set(value, replace(value));
      return replaced.get(value);
    }
    if (Object.getPrototypeOf(value) !== Object.prototype) return value;
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, visit(member)]));
  };
  return visit(data) as Data;
}
