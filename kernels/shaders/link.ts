/** Turns a shader with WESL's `import` and `@if` into plain WGSL. */
import { CompositeResolver, ConstantsResolver, _linkSync as link, type ModuleResolver, RecordResolver } from 'wesl';
import { SHADER_CONSTANTS } from './constants';
import type { ShaderSettings } from './features';

const FILES = {
  ...import.meta.glob('../wgsl/**/*.wgsl', { query: '?raw', import: 'default', eager: true }),
  ...import.meta.glob('../materials/*.wgsl', { query: '?raw', import: 'default', eager: true }),
};

/** wgsl/lib/math/tensor.wgsl is `package::lib::math::tensor`, and materials/snow.wgsl is `package::materials::snow`. */
export const SHADER_FILES: Record<string, string> = Object.fromEntries(
  Object.entries(FILES).map(([path, source]) => [path.replace(/^\.\.\/(wgsl\/)?/, ''), source]),
);

/** Shared by every link, so that each file is parsed only once. */
const files = new RecordResolver(SHADER_FILES, { keepComments: false });

const constantModules = new Map<string, ModuleResolver>();

/** The module `constants`, which is also parsed only once for the stages that have the same settings. */
function constantsFor(settings: ShaderSettings): ModuleResolver {
  const key = JSON.stringify(settings);
  const literals = Object.entries(settings).map(([name, value]) => [
    name,
    typeof value === 'number' ? `${value}u` : `${value}`,
  ]);
  const resolver =
    constantModules.get(key) ?? new ConstantsResolver({ ...SHADER_CONSTANTS, ...Object.fromEntries(literals) });
  constantModules.set(key, resolver);
  return resolver;
}

/** The linker calls kernels/wgsl/step/tick.wgsl "./step/tick.wesl". */
function withRealPaths(message: string): string {
  return message.replace(
    /\.\/(\w+\/\S+)\.wesl/g,
    (_, path: string) => `kernels/${path.startsWith('materials/') ? '' : 'wgsl/'}${path}.wgsl`,
  );
}

function linkRoot(rootModuleName: string, resolver: ModuleResolver, settings: ShaderSettings): string {
  try {
    return link({
      rootModuleName,
      resolver: new CompositeResolver([constantsFor(settings), resolver]),
      conditions: Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, Boolean(value)])),
      sourceMap: false,
    }).dest.text;
  } catch (error) {
    if (error instanceof Error) error.message = withRealPaths(error.message);
    throw error;
  }
}

/** Links a shader that is not among the files. */
export function linkShader(source: string, settings: ShaderSettings = {}): string {
  return linkRoot('main', new CompositeResolver([new RecordResolver({ 'main.wgsl': source }), files]), settings);
}

const linked = new Map<string, string>();

/** `stage` is a path under wgsl/, such as "search/count". */
export function linkStage(stage: string, settings: ShaderSettings): string {
  if (!SHADER_FILES[`${stage}.wgsl`]) throw new Error(`There is no stage kernels/wgsl/${stage}.wgsl`);
  const key = stage + JSON.stringify(settings);
  const code = linked.get(key) ?? linkRoot(`${stage}.wgsl`, files, settings);
  linked.set(key, code);
  return code;
}
