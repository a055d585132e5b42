import { MATERIAL_MODELS, modelNamed } from '../../kernels/materials';
import type { MaterialParameter } from '../../kernels/materials/model';
import type { Param, Params } from '../graph/params';
import { rounded } from '../wording';
import { defineNode } from './definition';
import { colorParam } from './shared';

const [defaultModel] = MATERIAL_MODELS;

/** A density that changed would make or destroy mass. */
function paramOf(name: string, parameter: MaterialParameter): Param {
  return 'soft' in parameter
    ? { kind: 'number', ...parameter, animatable: name !== 'density' }
    : { kind: 'toggle', ...parameter };
}

const modelParams: Params = {};
for (const [name, parameter] of MATERIAL_MODELS.flatMap((model) => Object.entries(model.parameters))) {
  const users = MATERIAL_MODELS.filter((model) => name in model.parameters).map((model) => model.name);
  modelParams[name] ??= { ...paramOf(name, parameter), appliesWhen: ({ model }) => users.includes(String(model)) };
}

const PRESETS = MATERIAL_MODELS.flatMap((model) =>
  model.presets.map(({ label, color, values }) => ({ label, values: { model: model.name, color, ...values } })),
);

export const materialNode = defineNode({
  type: 'material',
  label: 'Material',
  category: 'Particles',
  help: 'Says what the points are made of.',
  inputs: { points: { type: 'points', label: 'Points', wires: 'one' } },
  output: 'matter',
  params: {
    model: {
      kind: 'choice',
      label: 'Model',
      help: 'How the material gives way.',
      default: defaultModel.name,
      options: Object.fromEntries(MATERIAL_MODELS.map(({ name, label }) => [name, label])),
    },
    color: colorParam(defaultModel.presets[0].color),
    meshColors: {
      kind: 'toggle',
      label: 'Mesh colours',
      help: "Takes each particle's colour from the mesh's vertex colours, where it has any. Changing it keeps the bake.",
      default: false,
      look: true,
    },
    ...modelParams,
  },
  presets: PRESETS,
  evaluate({ color, meshColors, ...params }, { points }, { nodeName, overTime }) {
    const model = modelNamed(params.model);
    const materialValues = overTime((given: Record<string, unknown>) =>
      Object.fromEntries(Object.keys(model.parameters).map((name) => [name, Number(given[name])])),
    );
    const values = materialValues.at(0);
    const preset = model.presets.find((one) =>
      Object.entries(one.values).every(([name, value]) => values[name] === value),
    );
    const material = { name: `material ${JSON.stringify(nodeName())}`, model: model.name, values };
    return {
      value: { ...points, color, usesMeshColors: meshColors, material, materialValues, nodeName: nodeName() },
      summary: `${(preset ?? model).label}, ${rounded(values.density * points.volume)} kg`,
      warnings: meshColors && !points.meshColors ? ['Its mesh has no vertex colours.'] : [],
    };
  },
});
