/** Assembles a stage's WGSL: the shared types, the libraries on its `//#include` line, then the stage itself. */
import { SHADER_CONSTANTS } from './layout';
import { MATERIAL_MODELS, modelNamed } from './materials';
import type { SolidLaw } from './materials/model';

const FILES = import.meta.glob('./wgsl/*/*.wgsl', { query: '?raw', import: 'default', eager: true });

/** WGSL has no function pointers, so the choice among models is written out, for those that a scene uses. */
function returnMapsOf(modelNames: readonly string[]): string {
  const used = [...MATERIAL_MODELS.entries()].filter(([, { name }]) => modelNames.includes(name));
  const choose = (signature: string, otherwise: string, result: (law?: SolidLaw) => string | undefined): string[] => [
    `fn ${signature} {`,
    ...used.map(([index, { law }]) => `  if (material.model == ${index}u) { return ${result(law) ?? otherwise}; }`),
    `  return ${otherwise};\n}`,
  ];
  const ask = (name: string, holds: (law?: SolidLaw) => unknown): string[] =>
    choose(`${name}(material: Material) -> bool`, 'false', (law) => String(Boolean(holds(law))));
  return [
    '//#include strain',
    ...used.map(([, { law }]) => law?.source ?? ''),
    ...choose(
      'returnMap(trial: Plastic, material: Material, series: Series) -> Plastic',
      'trial',
      (law) => law && `${law.returnMap}(trial, material, series)`,
    ),
    ...choose(
      'stiffening(state: f32, material: Material) -> f32',
      '1.0',
      (law) => law?.stiffening && `${law.stiffening}(state, material)`,
    ),
    ...choose(
      'whenCrowded(state: f32, material: Material) -> f32',
      'state',
      (law) => law?.whenCrowded && `${law.whenCrowded}(state)`,
    ),
    ...ask('isFluid', (law) => !law),
    ...ask('isBonded', (law) => law?.bond),
    ...ask('bondSlips', (law) => law?.bond === 'slipping'),
    ...ask('packsModuli', (law) => law?.packs === 'moduli'),
    ...ask('packsSurface', (law) => law?.packs === 'surface'),
    ...ask('keepsVolume', (law) => law?.keepsVolume),
  ].join('\n');
}

const CONSTANTS = Object.entries(SHADER_CONSTANTS).map(([name, value]) => `const ${name} = ${value}u;`);

function fileNamed(name: string): string {
  const source = FILES[`./wgsl/${name}.wgsl`];
  if (source === undefined) throw new Error(`There is no shader ${name}.wgsl`);
  return source;
}

/** What a scene has beside its materials. A stage is compiled without the code for the rest. */
export interface Features {
  /** A collider or cloth can come between neighbours. */
  hasWalls?: boolean;
  /** A collider or a pin moves, or there is a stream. */
  canConfine?: boolean;
}

export function linkShader(source: string, modelNames: readonly string[], features: Features = {}): string {
  // A set also visits what is added while it is walked, which gathers includes of includes once each.
  const sources = new Set([source, fileNamed('lib/types')]);
  for (const text of sources) {
    for (const name of /^\/\/#include (.+)$/m.exec(text)?.[1].split(' ') ?? []) {
      sources.add(name === 'return-maps' ? returnMapsOf(modelNames) : fileNamed(`lib/${name}`));
    }
  }
  const code = [...CONSTANTS, ...sources].join('\n');
  // Left out where unused, so that a stage that does not care is compiled once for every scene.
  const laws = modelNames.map((name) => modelNamed(name).law);
  const switches = {
    HAS_BONDS: laws.some((law) => law?.bond),
    HAS_FLUID: laws.includes(undefined),
    NEEDS_AXES: laws.some((law) => law && !law.isRadial),
    HAS_WALLS: Boolean(features.hasWalls),
    CAN_CONFINE: Boolean(features.canConfine),
  };
  const used = Object.entries(switches).filter(([name]) => code.includes(name));
  return [...used.map(([name, isOn]) => `const ${name} = ${isOn};`), code].join('\n');
}

/** `stage` is a path such as "search/count". */
export function stageSource(stage: string, modelNames: readonly string[], features?: Features): string {
  return linkShader(fileNamed(stage), modelNames, features);
}
