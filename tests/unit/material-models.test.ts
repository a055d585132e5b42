import { expect, test } from 'vitest';
import { rangeProblem } from '../../core/graph/params';
import { paramsOf } from '../../core/nodes';
import { EMPTY_SCENE, findNode, type Scene } from '../../core/scene/document';
import { addNode, setParams } from '../../core/scene/edits';
import { parseScene, serializeScene } from '../../core/scene/file';
import { applyOverride } from '../../core/scene/overrides';
import { variantsOf } from '../../core/wedge/variants';
import { MATERIAL_MODELS } from '../../kernels/materials';

const material = (params: Record<string, unknown> = {}) =>
  addNode(EMPTY_SCENE, { name: 'material', type: 'material', position: [0, 0], params });
const valuesIn = (scene: Scene) => findNode(scene, 'material').params;
const reopened = (scene: Scene) => parseScene('a.silt', serializeScene(scene));

test.each(MATERIAL_MODELS)('$label shows its own declarations, and stores only its own values', (model) => {
  const { name, parameters, presets } = model;
  const declared = paramsOf(findNode(material({ model: name }), 'material'));
  expect(declared).toMatchObject(parameters);
  for (const [param, { default: initial }] of Object.entries(parameters))
    expect(valuesIn(material({ model: name }))[param]).toBe(initial);
  for (const [param, value] of presets.flatMap(({ values }) => Object.entries(values)))
    expect(rangeProblem(declared[param], value)).toBeUndefined();

  const visited = [...MATERIAL_MODELS, model].reduce(
    (scene, other) => setParams(scene, 'material', { model: other.name }),
    material(),
  );
  expect(Object.keys(valuesIn(reopened(visited)))).toEqual([
    'model',
    'color',
    'meshColors',
    ...Object.keys(parameters),
  ]);
});

test("switching the model keeps every value, and starts the new model's others at its defaults", () => {
  const sand = material({ density: 1234, frictionAngle: 41 });
  const [snow, clay] = ['snow', 'cam-clay'].map((model) => setParams(sand, 'material', { model }));
  expect(valuesIn(snow)).toMatchObject({ density: 1234, packingHardening: 10 });
  expect(valuesIn(clay)).toMatchObject({ density: 1234, packingHardening: 3 });
  expect(valuesIn(setParams(snow, 'material', { model: 'drucker-prager' }))).toMatchObject(valuesIn(sand));
});

test('--set takes the model and one of its parameters in either order', () => {
  const assignments = ['material.yieldStress=250', 'material.model=von-mises'];
  const [first, second] = [assignments, assignments.toReversed()].map((order) =>
    valuesIn(order.reduce((scene, assignment) => applyOverride(scene, assignment, String), material())),
  );
  expect(first).toMatchObject({ model: 'von-mises', yieldStress: 250 });
  expect(second).toEqual(first);
});

test('a wedge of the model gives the same variants after saving', () => {
  const params = { node: 'material', parameter: 'model', mode: 'list', values: 'von-mises, snow' };
  const scene = addNode(material({ yieldStress: 250 }), { name: 'wedge', type: 'wedge', position: [0, 0], params });
  const [before, after] = [scene, reopened(scene)].map((one) => variantsOf(one).map(({ scene }) => valuesIn(scene)));
  expect(before[0]).toMatchObject({ model: 'von-mises', yieldStress: 250 });
  expect(after).toEqual(before);
});
