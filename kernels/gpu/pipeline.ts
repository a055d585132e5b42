/** Compiles WGSL into a pipeline, with a bind group layout that is read from the WGSL itself. */
import type { ArrayInfo, TemplateInfo, VariableInfo } from 'wgsl_reflect';
import { ResourceType, reflect } from '../shaders/reflect';
import { COMPUTE_STAGE } from './flags';

/** One `@binding` of a shader. */
export interface ShaderVariable {
  name: string;
  /** Such as "array<f32>". */
  type: string;
  /** The bytes of each element, if it is an array. */
  stride?: number;
}

export interface Pipeline {
  label: string;
  pipeline: GPUComputePipeline;
  bind(resourceFor: (variable: ShaderVariable) => GPUBindingResource): GPUBindGroup;
}

function bindingTypeOf({ resourceType, access, type }: VariableInfo): Partial<GPUBindGroupLayoutEntry> {
  if (resourceType === ResourceType.Uniform) return { buffer: { type: 'uniform' } };
  if (resourceType === ResourceType.Storage) {
    return { buffer: { type: access === 'read_write' ? 'storage' : 'read-only-storage' } };
  }
  const viewDimension = type.name.endsWith('_array') ? '2d-array' : '2d';
  const format = (type as TemplateInfo).format?.name;
  if (resourceType === ResourceType.StorageTexture) {
    return { storageTexture: { access: 'write-only', format: format as GPUTextureFormat, viewDimension } };
  }
  // Not left to WebGPU's automatic layout, which some versions make filterable, as rgba32float is not.
  return { texture: { sampleType: format === 'u32' ? 'uint' : 'unfilterable-float', viewDimension } };
}

const compiled = new WeakMap<GPUDevice, Map<string, Promise<Pipeline>>>();

/** Compiles once for each device, since that takes seconds on a software adapter. */
export function pipelineFor(device: GPUDevice, label: string, code: string): Promise<Pipeline> {
  const cache = compiled.get(device) ?? new Map<string, Promise<Pipeline>>();
  const pipeline = cache.get(code) ?? compile(device, label, code);
  compiled.set(device, cache.set(code, pipeline));
  return pipeline;
}

async function compile(device: GPUDevice, label: string, code: string): Promise<Pipeline> {
  const module = device.createShaderModule({ label, code });
  const problem = (await module.getCompilationInfo()).messages.find(({ type }) => type === 'error');
  if (problem) throw new Error(`${label}: ${problem.message} in "${code.split('\n')[problem.lineNum - 1]?.trim()}"`);

  const [declared = []] = reflect(code).getBindGroups();
  const variables = declared.filter(Boolean).map((variable) => ({
    name: variable.name,
    // The reflection gives a runtime-sized array a length of 0.
    type: variable.type.getTypeName().replace(', 0>', '>'),
    stride: (variable.type as Partial<ArrayInfo>).stride,
    entry: { binding: variable.binding, visibility: COMPUTE_STAGE, ...bindingTypeOf(variable) },
  }));
  const layout = device.createBindGroupLayout({ label, entries: variables.map(({ entry }) => entry) });
  const pipeline = await device.createComputePipelineAsync({
    label,
    layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
    compute: { module, entryPoint: 'main' },
  });
  return {
    label,
    pipeline,
    bind(resourceFor) {
      const entries = variables.map((variable) => ({
        binding: variable.entry.binding,
        resource: resourceFor(variable),
      }));
      return device.createBindGroup({ label, layout, entries });
    },
  };
}
