import type { TriangleMesh } from '../geometry/mesh';
import { piecesAt } from '../geometry/pieces';
import { meshAt, type Shape } from '../geometry/shape';
import { sampleVolume } from '../sampling';
import { runInSlices } from '../work';
import { colorsNear } from './paint';
import { sampleShell } from './shell';

export interface FillSettings {
  fill: string;
  spacing: number;
  thickness: number;
  seed: number;
}

export interface PointSamples {
  positions: Float32Array;
  /** The volume that the points represent, in total. */
  volume: number;
  /** For each point, the packed colour of the mesh nearby. */
  meshColors?: Uint32Array;
  warnings?: string[];
}

/** Fills a shape as it is at a time. */
export type ShapeSampler = (time: number, signal?: AbortSignal) => Promise<PointSamples>;

/** Caches the first frame and the latest other time, so that an edit downstream samples nothing again. */
export function shapeSamplerOf(shape: Shape, settings: FillSettings): ShapeSampler {
  const known = new Map<number, PointSamples>();
  return async (time, signal) => {
    const samples =
      known.get(time) ??
      (await fill(time === 0 ? shape.mesh : meshAt(piecesAt(shape.parts, time), time), settings, signal));
    for (const other of known.keys()) if (other !== 0 && time !== 0) known.delete(other);
    known.set(time, samples);
    return samples;
  };
}

async function fill(mesh: TriangleMesh, settings: FillSettings, signal?: AbortSignal): Promise<PointSamples> {
  const { spacing, seed } = settings;
  const { positions, volume, warnings }: PointSamples = await (settings.fill === 'shell'
    ? runInSlices(sampleShell(mesh, settings), signal)
    : sampleVolume(mesh, { spacing, seed, signal }));
  return { positions, volume, warnings, meshColors: await runInSlices(colorsNear(mesh, positions), signal) };
}
