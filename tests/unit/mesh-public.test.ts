import { describe, expect, test } from 'vitest';
import { MESH_EXTENSIONS } from '../../core/formats/mesh';
import { boundsOf } from '../../core/geometry/mesh';
import { measureVolume, sampleVolume } from '../../core/sampling';
import {
  bruteWinding,
  closestPair,
  pointsOf,
  probesIn,
  sharedMesh,
  sharedMeshBytes,
  signedVolume,
  widestGap,
} from '../support/meshes';
import { hasShared } from '../support/shared';

const SEED = 11;

/** The rows of the table that comes with the meshes. */
function expectations(): { name: string; triangles: number; box: number[]; volume: string }[] {
  return sharedMeshBytes('SOURCES.md')
    .toString()
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) => line.split('|').map((cell) => cell.trim()))
    .map((cells) => ({
      name: cells[1].slice(1, -1),
      triangles: Number(cells[5]),
      box: (cells[6].match(/-?[\d.]+/g) ?? []).map(Number),
      volume: cells[8],
    }))
    .filter(({ name }) => MESH_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension)));
}

describe.skipIf(!hasShared)('public meshes', () => {
  const rows = hasShared ? expectations() : [];

  test('cover every format', () => {
    expect(new Set(rows.map(({ name }) => name.slice(-3).toLowerCase()))).toEqual(
      new Set(['obj', 'stl', 'ply', 'glb', 'fbx']),
    );
  });

  test.each(rows)('$name has the listed triangles, box and volume', async ({ name, triangles, box, volume }) => {
    const mesh = await sharedMesh(name);
    expect(mesh.indices.length / 3).toBe(triangles);
    const { min, max } = boundsOf(mesh.positions);
    const errors = [...min, ...max].map((value, i) => Math.abs(value - box[i]));
    expect(Math.max(...errors)).toBeLessThan(1e-5 * Math.max(...box));
    if (volume === 'n/a') return;
    // A volume marked ~ depends on how bent polygons are split.
    const tolerance = volume.startsWith('~') ? 0.01 : 1e-5;
    for (const measured of [signedVolume(mesh), measureVolume(mesh)]) {
      expect(Math.abs(measured / Number(volume.replace('~', '')) - 1)).toBeLessThan(tolerance);
    }
  });

  test.each(rows)(`$name fills with no points outside it and no voids (seed ${SEED})`, async ({ name }) => {
    const mesh = await sharedMesh(name);
    const spacing = Math.cbrt(measureVolume(mesh) / 1200);
    const { positions, minDistance } = await sampleVolume(mesh, { spacing, seed: SEED });
    const winding = bruteWinding(mesh);
    expect(closestPair(positions)).toBeGreaterThanOrEqual(minDistance);
    expect(pointsOf(positions).filter((point) => Math.abs(winding(point)) < 0.49)).toEqual([]);
    const { min, max } = boundsOf(mesh.positions);
    const inside = probesIn(min, max, 600).filter((probe) => winding(probe) > 0.51);
    expect(widestGap(positions, inside) / spacing).toBeLessThan(1.3);
  });
});
