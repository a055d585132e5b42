import { join } from 'node:path';
import { TorusKnotGeometry } from 'three';
import { measureVolume } from '../../core/sampling';
import { meshOf } from '../support/meshes';
import { benchmark, figure, whole } from './harness/benchmark';
import { bundled } from './harness/bundle';
import { timeColumns, timed } from './harness/stopwatch';

const COUNT = 1e6;

benchmark(
  'Sampling',
  async (sheet) => {
    const mesh = meshOf(new TorusKnotGeometry(1, 0.3, 625, 80));
    const spacing = Math.cbrt(measureVolume(mesh) / COUNT);
    const { bySilt, byBridson } = await bundled(join(__dirname, 'baselines/samplers.ts'));
    const silt = await timed(() => bySilt(mesh, spacing));
    const plain = await timed(() => byBridson(mesh, spacing, false));
    const lazy = await timed(() => byBridson(mesh, spacing, true));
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
