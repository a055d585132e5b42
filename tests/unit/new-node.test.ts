/** Nodes that Silt does not have are added to its list, and nothing else is changed. */
import { expect, test, vi } from 'vitest';
import { gizmoTargetOf } from '../../core/scene/gizmo-target';
import { createDiskHost } from '../../main/disk/host';
import { currentDrawOptions } from '../../renderer/actions/viewport-frames';
import { select, showScene } from '../../renderer/state/document';
import { Engine } from '../../renderer/worker/engine';
import { temporaryFolder } from '../support/folders';
import { SceneBuilder } from '../support/scenes';
import { projectRoot } from '../support/shared';

vi.mock('../../renderer/platform', () => ({}));
vi.mock('../../core/nodes/all', async (original) => {
  const nodes = await original<typeof import('../../core/nodes/all')>();
  // They borrow the evaluation of existing nodes, but none of their other declarations.
  const bare = (type: string, { category, inputs, output, params, evaluate }) => ({
    type,
    label: type,
    help: '',
    category,
    inputs,
    output,
    params,
    evaluate,
  });
  return {
    ...nodes,
    newShape: bare('newShape', nodes.boxNode),
    newPoints: bare('newPoints', nodes.sampleNode),
    newCollider: bare('newCollider', nodes.colliderNode),
    newForce: bare('newForce', nodes.windNode),
  };
});

async function drawn(selected: string, add: (build: SceneBuilder, shape: string) => unknown = () => undefined) {
  const build = new SceneBuilder({ spacing: 0.1 });
  add(build, build.node('newShape'));
  const engine = new Engine(createDiskHost({ appFolder: projectRoot, cacheFolder: temporaryFolder() }));
  await engine.evaluate(build.scene);
  showScene(build.scene, { path: null, title: '' });
  select([selected]);
  const frame = { side: 'scene', index: 0 } as const;
  return {
    scene: build.scene,
    ...(await engine.sceneGeometry({ ...frame, selected, knownMeshes: [] })),
    points: (await engine.drawData({ ...frame, ...currentDrawOptions() })).points,
  };
}

test('a new shape is drawn, and a parameter called center does not give it a gizmo', async () => {
  const { scene, objects } = await drawn('newShape');
  expect(objects).toMatchObject([{ owner: 'newShape', isSelected: true }]);
  expect(gizmoTargetOf(scene, 'newShape')).toMatchObject({ gizmo: undefined, isMesh: true });
});

test('new points are drawn while their node is selected', async () => {
  const add = (build: SceneBuilder, shape: string) => build.node('newPoints', {}, shape);
  expect((await drawn('newPoints', add)).points[0].positions.length).toBeGreaterThan(3 * 50);
  expect((await drawn('newShape', add)).points).toEqual([]);
});

test.each([
  ['newCollider', 'collider'],
  ['newForce', 'guide'],
])('the shape of %s is drawn', async (type, style) => {
  const { objects } = await drawn('solver', (build, shape) => build.feed(type, {}, shape));
  expect(objects).toMatchObject([{ owner: type, style }]);
});

test("a node's own preview adds an arrow, or makes its shape see-through", async () => {
  const { arrows, objects } = await drawn('solver', (build, shape) => {
    build.feed('newForce');
    build.feed('wind', { velocity: [5, 0, 0] }, shape);
    build.feed('collider', { seeThrough: true }, shape);
  });
  expect(arrows).toEqual([{ origin: [0, 0.25, 0], vector: [1, 0, 0], isSelected: false }]);
  expect(objects.map(({ style }) => style)).toEqual(['guide', 'shell']);
});
