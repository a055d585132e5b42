import { Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { definitionOf, NODE_DEFINITIONS, searchTermsOf } from '../../core/nodes';
import { type GizmoPose, type GizmoTool, poseAt } from '../../core/nodes/gizmos';
import { findNode, type Scene } from '../../core/scene/document';
import { setParams } from '../../core/scene/edits';
import { gizmoTargetOf, withControl } from '../../core/scene/gizmo-target';
import { withDependentValues } from '../../core/scene/keying';
import { rankedBy } from '../../renderer/shell/ranking';
import { SceneBuilder } from '../support/scenes';

function world(): Scene {
  const build = new SceneBuilder();
  build.body(build.node('box'));
  build.feed('collider');
  build.feed('collider', {}, build.node('transform', { translate: [1, 0, 0], scale: [-1, 1, 1] }, build.node('torus')));
  for (const force of ['vortex', 'attractor', 'gravity']) build.feed(force);
  return build.scene;
}

/** The parameter that a drag sets, as NODE.PARAM, and its new value. */
function drag(selected: string, tool: GizmoTool, change: Partial<GizmoPose>) {
  const target = gizmoTargetOf(world(), selected);
  const controlled = target && withControl(world(), target, tool, () => [0, 0]);
  if (!controlled) return undefined;
  const { scene, node, control } = controlled;
  const [start, initial] = [poseAt([0, 1, 0]), findNode(scene, node).params[control.param]];
  return [
    `${node}.${control.param}`,
    control.valueFor({ start, pose: { ...start, ...change }, initial, previous: initial }),
  ];
}

describe('a gizmo', () => {
  const moved = { position: new Vector3(0.5, 3, 0) };
  const turned = { quaternion: new Quaternion().setFromAxisAngle(new Vector3(0, 0, 1), Math.PI / 2) };
  const scaled = { scale: new Vector3(2, 1, 1) };

  test.each([
    ['emitter', 'translate', moved, ['box.center', [0.5, 3, 0]]],
    ['emitter', 'rotate', turned, ['transform2.rotate', [0, 0, 90]]],
    ['collider', 'translate', moved, ['collider.groundHeight', 3]],
    ['collider', 'rotate', turned, undefined],
    ['collider2', 'translate', moved, ['transform.translate', [1.5, 2, 0]]],
    ['collider2', 'scale', scaled, ['transform.scale', [-2, 1, 1]]],
    ['vortex', 'rotate', turned, ['vortex.axis', [-1, 0, 0]]],
    ['vortex', 'scale', scaled, ['vortex.radius', 0.6]],
    ['attractor', 'rotate', turned, undefined],
    ['gravity', 'translate', moved, undefined],
    ['solver', 'translate', moved, undefined],
  ] as const)('on %s, with the tool %s, sets what the node declares', (selected, tool, change, expected) => {
    expect(drag(selected, tool, change)).toEqual(expected);
  });

  test('of a Transform sits on its pivot', () => {
    const { params } = findNode(world(), 'transform');
    const positionWith = (pivot: string) =>
      definitionOf('transform')
        .gizmo.poseOf((name) => ({ ...params, pivot })[name], [0, 2, 0])
        .position.toArray();
    expect(positionWith('center')).toEqual([1, 2, 0]);
    expect(positionWith('origin')).toEqual([1, 0, 0]);
  });

  test.each(NODE_DEFINITIONS.filter(({ gizmo }) => gizmo))(
    'of $label keys only what can be keyed',
    ({ gizmo, params }) => {
      for (const name of gizmo.keyed) expect(params[name]).toMatchObject({ animatable: true });
    },
  );
});

test('an emitter that becomes a stream starts pouring, unless it has a velocity', () => {
  const velocityAfter = (values: object) => {
    const scene = setParams(world(), 'emitter', { mode: 'continuous', ...values });
    return findNode(withDependentValues(scene, { node: 'emitter', param: 'mode' }), 'emitter').params.velocity;
  };
  expect(velocityAfter({})).toEqual([0, -1, 0]);
  expect(velocityAfter({ velocity: [2, 0, 0] })).toEqual([2, 0, 0]);
});

describe('the node search', () => {
  const entries = NODE_DEFINITIONS.map((one) => ({ label: one.label, synonyms: searchTermsOf(one), more: one.help }));
  const labelsFor = (query: string): string[] => rankedBy(query, entries).map(({ label }) => label);

  test.each([
    ['scatter', 'Sample'],
    ['points from volume', 'Sample'],
    ['vellum cloth', 'Cloth'],
    ['pop wind', 'Wind'],
    ['rop alembic', 'Export'],
    ['particle fluid surface', 'Surface'],
    ['file', 'Mesh File'],
    ['effector', 'Collider'],
    ['critical compression', 'Material'],
    ['position correction', 'Solver'],
  ])('puts first for "%s" the node %s', (query, label) => {
    expect(labelsFor(query)[0]).toBe(label);
  });

  test('puts each node first for its own label, whatever the keywords of others', () => {
    for (const { label } of entries) expect(labelsFor(label)[0]).toBe(label);
  });

  test('finds every force as a force field, and says which keyword matched', () => {
    const found = rankedBy('force field', entries).filter(({ synonym }) => synonym === 'Force Field');
    expect(found.map(({ label }) => label).sort()).toEqual(['Attractor', 'Gravity', 'Turbulence', 'Vortex', 'Wind']);
  });
});

test('every node is exported from all.ts', () => {
  const modules = import.meta.glob('../../core/nodes/**/*.ts', { eager: true });
  const unlisted = Object.values(modules)
    .flatMap((exports) => Object.entries(exports))
    .filter(([, value]) => value?.evaluate && value.category && !NODE_DEFINITIONS.includes(value))
    .map(([name]) => name);
  expect(unlisted, 'export these from core/nodes/all.ts').toEqual([]);
});
