import { TorusKnotGeometry } from 'three';
import { measureVolume, sampleVolume } from '../../core/sampling';
import { Solid } from '../../core/sampling/solid';
import { runToEnd } from '../../core/sampling/work';
import { meshOf } from '../support/meshes';
import { bridson } from './baselines/bridson';
import { benchmark, figure, whole } from './harness/benchmark';
import { timeColumns, timed } from './harness/stopwatch';

const COUNT = 1e6;
/** In spacings. Bridson's method leaves more gaps than Silt's, and needs this distance for as many points. */
const BRIDSON_DISTANCE = 0.833;

benchmark(
  'Sampling',
  async (sheet) => {
    const mesh = meshOf(new TorusKnotGeometry(1, 0.3, 625, 80));
    const spacing = Math.cbrt(measureVolume(mesh) / COUNT);
    const byBridson = (isLazy: boolean) =>
      timed(() => bridson(runToEnd(Solid.from(mesh)), BRIDSON_DISTANCE * spacing, isLazy));
    const silt = await timed(async () => (await sampleVolume(mesh, { spacing, seed: 1 })).positions);
    const [plain, lazy] = [await byBridson(false), await byBridson(true)];
    const runs = { Silt: silt, 'Plain Bridson': plain, 'Bridson, testing only candidates that have room': lazy };
    sheet.table(
      `A knot of ${whole(mesh.indices.length / 3)} triangles`,
      Object.entries(runs).map(([Method, run]) => ({
        Method,
        Points: whole(run.result.length / 3),
        ...timeColumns(run),
      })),
    );
    const speedUp = plain.cpu / plain.result.length / (silt.cpu / silt.result.length);
    sheet.verdict({
      work: 'Sampling a million particles',
      silt: `${figure(silt.cpu)} s`,
      baseline: `Plain Bridson: ${figure(plain.cpu)} s`,
      result: `${figure(speedUp)} times as fast`,
      target: 'At least 5',
      holds: speedUp >= 5,
    });
  },
  { needsAdapter: false },
);
