import { MATERIAL_MODELS, modelNamed } from '../../kernels/materials';
import type { MaterialModel, MaterialParameter } from '../../kernels/materials/model';
import type { Param, Params, ParamValues } from '../graph/params';
import { rounded } from '../wording';
import { defineNode } from './definition';
import { colorParam } from './shared';

const [defaultModel] = MATERIAL_MODELS;

/** Density takes no keyframes, because changing it would create or destroy mass. */
function paramOf(name: string, parameter: MaterialParameter): Param {
  return 'soft' in parameter
    ? { kind: 'number', ...parameter, animatable: name !== 'density' }
    : { kind: 'toggle', ...parameter };
}

function paramsOfModel({ parameters }: MaterialModel): Params {
  const entries = Object.entries(parameters).map(([name, parameter]) => {
    const appliesWhen = ({ model }: ParamValues): boolean => name in modelNamed(String(model)).parameters;
    return [name, { ...paramOf(name, parameter), appliesWhen }];
  });
  return Object.fromEntries(entries);
}

const PARAMS_BY_MODEL = Object.fromEntries(MATERIAL_MODELS.map((model) => [model.name, paramsOfModel(model)]));

/** Each name once, as the first model to use it declares it, so that `--set` and wedges can name any of them. */
const modelParams: Params = {};
for (const [name, param] of Object.values(PARAMS_BY_MODEL).flatMap(Object.entries)) modelParams[name] ??= param;

const PRESETS = MATERIAL_MODELS.flatMap((model) =>
  model.presets.map(({ label, color, values }) => ({ label, values: { model: model.name, color, ...values } })),
);

export const materialNode = defineNode({
  type: 'material',
  label: 'Material',
  keywords: ['MPM Source', 'Material Preset', 'Constitutive Model', 'Vellum Grains', "Young's Modulus", 'Viscosity'],
  category: 'Particles',
  help: 'Gives the points a material, such as sand, snow, mud or water.',
  inputs: { points: { type: 'points', label: 'Points', wires: 'one' } },
  output: 'matter',
  params: {
    model: {
      kind: 'choice',
      label: 'Model',
      help: 'The constitutive model, which decides how the material deforms and flows. Each has its own parameters.',
      default: defaultModel.name,
      options: Object.fromEntries(MATERIAL_MODELS.map(({ name, label }) => [name, label])),
    },
    color: colorParam(defaultModel.presets[0].color),
    meshColors: {
      kind: 'toggle',
      label: 'Mesh colours',
      help: "Takes each particle's colour from the mesh's vertex colours, where it has any. Changing it keeps the bake.",
      default: false,
      keepsBake: true,
    },
    ...modelParams,
  },
  variants: { selector: 'model', params: PARAMS_BY_MODEL },
  presets: PRESETS,
  inspector: { swatch: 'color' },
  sweepFirst: ['frictionAngle', 'yieldStress', 'consistency', 'youngsModulus'],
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
