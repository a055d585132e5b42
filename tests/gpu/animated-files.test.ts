import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boundsOf } from '../../core/geometry/mesh';
import { animatedGltf } from '../support/animated-files';
import { temporaryFolder } from '../support/folders';
import { meanVector, play } from '../support/play';
import { SceneBuilder } from '../support/scenes';

/** A prism 0.2 m deep, whose front advances along z at 0.6 m/s. */
function sceneWith(clip: Parameters<typeof animatedGltf>[0][string]) {
  const path = join(temporaryFolder(), 'prism.gltf');
  writeFileSync(path, animatedGltf({ clip }));
  const builder = new SceneBuilder({ spacing: 0.03 });
  return { builder, mesh: builder.node('meshFile', { path, scale: 0.2, clip: 1 }) };
}

const MORPH = { path: 'weights' as const, values: [0, 3] };

test.each([MORPH, { path: 'translation' as const, values: [0, 0, 0, 0, 0, 3] }])(
  'a collider animated by its $path pushes a block ahead of it',
  async (clip) => {
    const { builder, mesh } = sceneWith(clip);
    builder.feed('collider', {}, mesh);
    builder.body(builder.node('box', { size: [0.12, 0.12, 0.12], center: [0.1, 0.1, 0.28] }), 'Clay');
    const { first, last } = await play(builder.scene, 9);
    expect(last.ids.length).toBe(first.ids.length);
    expect(boundsOf(last.positions).min[2]).toBeGreaterThan(0.2 + (0.6 * 8) / 24);
    expect(meanVector(last.velocities)[2]).toBeGreaterThan(0.5);
  },
);

test('a stream from a deforming mesh flies on at the speed of its surface and its own', async () => {
  const { builder, mesh } = sceneWith(MORPH);
  builder.body(mesh, 'Dry sand', { mode: 'continuous', velocity: [0, 0, 1] });
  const { last } = await play(builder.scene, 5);
  expect(last.ids.length).toBeGreaterThan(500);
  expect(meanVector(last.velocities)[2]).toBeCloseTo(1.6, 1);
});
