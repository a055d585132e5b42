/** Assembles a stage's WGSL: the shared types, the libraries on its `//#include` line, then the stage itself. */
import { SHADER_CONSTANTS } from './layout';
import { MATERIAL_MODELS } from './materials';

const FILES = import.meta.glob('./{lib,search,step}/*.wgsl', { query: '?raw', import: 'default', eager: true });

/** WGSL has no function pointers, so the choice among the registered models is written out. */
const RETURN_MAPS = [
  ...MATERIAL_MODELS.map(({ source }) => source),
  'fn returnMap(trial: Plastic, material: Material) -> Plastic {',
  ...MATERIAL_MODELS.map(
    ({ returnMap }, index) => `  if (material.model == ${index}u) { return ${returnMap}(trial, material); }`,
  ),
  '  return trial;\n}',
].join('\n');

const CONSTANTS = Object.entries(SHADER_CONSTANTS).map(([name, value]) => `const ${name} = ${value}u;`);

function fileNamed(name: string): string {
  const source = FILES[`./${name}.wgsl`];
  if (source === undefined) throw new Error(`There is no shader ${name}.wgsl`);
  return source;
}

export function linkShader(source: string): string {
  const includes = /^\/\/#include (.+)$/m.exec(source)?.[1].split(' ') ?? [];
  const libraries = includes.map((name) => (name === 'return-maps' ? RETURN_MAPS : fileNamed(`lib/${name}`)));
  return [...CONSTANTS, fileNamed('lib/types'), ...libraries, source].join('\n');
}

/** `stage` is a path such as "search/count". */
export function stageSource(stage: string): string {
  return linkShader(fileNamed(stage));
}

/** Changes whenever a kernel does, comments and layout aside, so that a bake is never taken for another solver's. */
export const SOLVER_FINGERPRINT: string = [...Object.values(FILES), RETURN_MAPS].join('\n').replace(/\/\/.*|\s+/g, '');
