/** Turns a shader with WESL's `import` and `@if` into plain WGSL. */
import { _linkSync as link } from 'wesl';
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

export function linkShader(source: string, settings: ShaderSettings = {}): string {
  const entries = Object.entries(settings);
  const literals = entries.map(([name, value]) => [name, typeof value === 'number' ? `${value}u` : String(value)]);
  return link({
    weslSrc: { ...SHADER_FILES, 'main.wgsl': source },
    conditions: Object.fromEntries(entries.map(([name, value]) => [name, Boolean(value)])),
    constants: { ...SHADER_CONSTANTS, ...Object.fromEntries(literals) },
    sourceMap: false,
  }).dest.text;
}

const linked = new Map<string, string>();

/** `stage` is a path under wgsl/, such as "search/count". */
export function linkStage(stage: string, settings: ShaderSettings): string {
  const source = SHADER_FILES[`${stage}.wgsl`];
  if (source === undefined) throw new Error(`There is no stage kernels/wgsl/${stage}.wgsl`);
  const key = stage + JSON.stringify(settings);
  const code = linked.get(key) ?? linkShader(source, settings);
  linked.set(key, code);
  return code;
}
