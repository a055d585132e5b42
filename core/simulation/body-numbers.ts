import { bornBy, type Source } from '../emission/source';

/**
 * For each source that has emitted by the frame at `time`, in the order given, the number of its first body. Sources take
 * their numbers in the order in which they first emit, so one that starts later never renumbers an earlier frame's.
 */
export function firstBodiesAt<S extends Source>(sources: S[], time: number): Map<S, number> {
  const started = sources.filter((source) => bornBy(source, time) > 0);
  const firstBodies = new Map(started.map((source) => [source, 0]));
  const starts = started.map((source) => ({ source, at: firstEmissionTime(source, time) }));
  let next = 0;
  for (const { source } of starts.sort((a, b) => a.at - b.at)) {
    firstBodies.set(source, next);
    next += source.bodyCount;
  }
  return firstBodies;
}

/** The time of the first frame that has any of its particles. A stream can be on long before its keys give it a speed. */
function firstEmissionTime(source: Source, latest: number): number {
  if (!source.flow) return source.start;
  const { fps } = source.flow;
  let [low, high] = [0, Math.round(latest * fps)];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (bornBy(source, middle / fps) > 0) high = middle;
    else low = middle + 1;
  }
  return low / fps;
}
