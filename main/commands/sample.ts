import { basename } from 'node:path';
import { COLOR, RADIUS } from '../../core/attributes/derived';
import { pointAttribute } from '../../core/attributes/particles';
import { colorsNear } from '../../core/emission/paint';
import { SiltError } from '../../core/errors';
import { encodePlyPoints } from '../../core/formats/ply-points';
import { channelOf } from '../../core/geometry/color';
import { sampleCount, sampleVolume } from '../../core/sampling';
import { counted, rounded } from '../../core/wording';
import { runInSlices } from '../../core/work';
import { type Session, UsageError } from '../cli/session';
import { readMeshFile } from '../disk/meshes';
import { hasExtension } from '../disk/paths';
import { diskAssets } from '../disk/read';
import { diskOutputs } from '../disk/write';

interface SampleOptions {
  count?: number;
  spacing?: number;
  seed: number;
  out: string;
}

const LIGHT_GREY = 0xc8c8c8;

export async function sampleCommand(
  { terminal, signal }: Session,
  path: string,
  options: SampleOptions,
): Promise<void> {
  const { count, seed, out } = options;
  if ((count === undefined) === (options.spacing === undefined)) {
    throw new UsageError('Give exactly one of --count and --spacing.');
  }
  if (!hasExtension(out, ['.ply'])) throw new UsageError(`--out: ${JSON.stringify(out)} must end in .ply.`);
  const mesh = await readMeshFile(path);
  if ((await diskAssets.stamp(out)) === (await diskAssets.stamp(path))) {
    throw new UsageError(`--out: ${out} is the mesh itself, which the points would replace.`);
  }

  const file = await diskOutputs.create(out);
  try {
    const sampling =
      count === undefined
        ? sampleVolume(mesh, { spacing: options.spacing as number, seed, signal })
        : sampleCount(mesh, { count, seed, signal });
    const { positions, spacing, minDistance, volume, warnings } = await sampling.catch((error) => {
      throw error instanceof SiltError ? new SiltError(`${basename(path)}: ${error.message}`) : error;
    });
    for (const warning of warnings) terminal.warn(warning);
    const colors = await runInSlices(colorsNear(mesh, positions), signal);
    const particles = positions.length / 3;
    await file.write(encodePoints(positions, spacing, colors), 0);
    await file.prepare();
    signal.throwIfAborted();
    await diskOutputs.commitTogether([file]);
    terminal.succeed({ particles, spacing, minDistance, volume, seed, files: [out], warnings }, [
      `Sampled ${counted(particles, 'particle')} in a volume of ${rounded(volume)}, at a spacing of ${rounded(spacing)} ` +
        `with no two closer than ${rounded(minDistance)}.`,
      `Wrote ${out}`,
    ]);
  } catch (error) {
    await file.discard();
    throw error;
  }
}

function encodePoints(positions: Float32Array, spacing: number, colors?: Uint32Array): Uint8Array {
  const count = positions.length / 3;
  return encodePlyPoints({
    ids: Uint32Array.from({ length: count }, (_, id) => id),
    positions,
    velocities: new Float32Array(3 * count),
    attributes: [
      pointAttribute(RADIUS, new Float32Array(count).fill(spacing / 2)),
      pointAttribute(
        COLOR,
        new Uint8Array(3 * count).map((_, i) => channelOf(colors?.[Math.floor(i / 3)] || LIGHT_GREY, i % 3)),
      ),
    ],
  });
}
