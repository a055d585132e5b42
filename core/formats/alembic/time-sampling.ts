import { f64, joinBytes, type RecordReader, u32 } from '../records';

/** When samples fall, in seconds: the times repeat every period. */
export interface TimeSampling {
  period: number;
  times: number[];
}

/** Every archive's first sampling, which properties that are not animated use. */
export const STATIC_SAMPLING: TimeSampling = { period: 1, times: [0] };

/** The period of a sampling whose times never repeat. */
const ACYCLIC_PERIOD = Number.MAX_VALUE / 32;

export function frameSampling(fps: number, firstFrame: number): TimeSampling {
  return { period: 1 / fps, times: [firstFrame / fps] };
}

export function sampleTime({ period, times }: TimeSampling, sample: number): number {
  if (period === ACYCLIC_PERIOD) return times[Math.min(sample, times.length - 1)];
  return times[sample % times.length] + Math.floor(sample / times.length) * period;
}

export function encodeTimeSampling({ period, times }: TimeSampling): Uint8Array {
  return joinBytes([f64(period), u32(times.length), ...times.map(f64)]);
}

export function decodeTimeSampling(fields: RecordReader): TimeSampling {
  const period = fields.f64();
  const times: number[] = [];
  for (let left = fields.uint(4); left > 0; left--) times.push(fields.f64());
  return { period, times };
}

export function runsForward({ period, times }: TimeSampling): boolean {
  const ascending = times.every((time, index) => Number.isFinite(time) && (index === 0 || time > times[index - 1]));
  return times.length > 0 && ascending && period > 0;
}
