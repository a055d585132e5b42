import { MATERIAL_MODELS } from '../../kernels/materials';
import { ELASTIC_PARAMETERS, type MaterialParameter } from '../../kernels/materials/model';
import { defineNode } from '../graph/definition';
import type { Param, Params } from '../graph/params';
import { rounded } from '../wording';

const [defaultModel] = MATERIAL_MODELS;

function paramOf(parameter: MaterialParameter): Param {
  return 'soft' in parameter ? { kind: 'number', ...parameter } : { kind: 'toggle', ...parameter };
}

const modelParams: Params = {};
for (const [name, parameter] of Object.entries(ELASTIC_PARAMETERS)) modelParams[name] = paramOf(parameter);
for (const [name, parameter] of MATERIAL_MODELS.flatMap((model) => Object.entries(model.parameters))) {
  const users = MATERIAL_MODELS.filter((model) => name in model.parameters).map((model) => model.name);
  modelParams[name] ??= { ...paramOf(parameter), appliesWhen: ({ model }) => users.includes(String(model)) };
}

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
    color: {
      kind: 'color',
      label: 'Colour',
      help: 'Shown in the viewport and exported. Changing it keeps the bake.',
      default: defaultModel.presets[0].color,
    },
    ...modelParams,
  },
  presets: MATERIAL_MODELS.flatMap((model) =>
    model.presets.map(({ label, color, values }) => ({ label, values: { model: model.name, color, ...values } })),
  ),
  evaluate({ color, ...params }, { points }) {
    const model = MATERIAL_MODELS.find(({ name }) => name === params.model) ?? defaultModel;
    const given: Record<string, unknown> = params;
    const names = Object.keys({ ...ELASTIC_PARAMETERS, ...model.parameters });
    const values = Object.fromEntries(names.map((name) => [name, Number(given[name])]));
    return {
      value: { ...points, color, material: { model: model.name, values } },
      summary: `${model.label}, ${rounded(values.density * points.volume)} kg`,
    };
  },
});
