import { COMPUTE_STAGE } from './flags';

export interface Pipeline {
  label: string;
  pipeline: GPUComputePipeline;
  /** Binds each variable that the shader declares to the resource that is given for its name. */
  bind(resourceFor: (variable: string) => GPUBindingResource | undefined): GPUBindGroup;
}

const DECLARATION = /@binding\((\d+)\) var(?:<(.+?)>)? (\w+): (.+);/g;

const BUFFER_TYPES: Record<string, GPUBufferBindingType> = {
  uniform: 'uniform',
  'storage, read': 'read-only-storage',
  'storage, read_write': 'storage',
};

function layoutOf(space: string | undefined, type: string): Partial<GPUBindGroupLayoutEntry> {
  if (space) return { buffer: { type: BUFFER_TYPES[space] } };
  const viewDimension = type.includes('_array') ? '2d-array' : '2d';
  const format = /<(\w+), write>/.exec(type)?.[1] as GPUTextureFormat | undefined;
  if (format) return { storageTexture: { access: 'write-only', format, viewDimension } };
  return { texture: { sampleType: type.endsWith('<u32>') ? 'uint' : 'unfilterable-float', viewDimension } };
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

  const variables = [...code.matchAll(DECLARATION)].map(([, binding, space, name, type]) => ({
    name,
    entry: { binding: Number(binding), visibility: COMPUTE_STAGE, ...layoutOf(space, type) },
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
      const entries = variables.map(({ name, entry: { binding } }) => {
        const resource = resourceFor(name);
        if (!resource) throw new Error(`${label} needs a buffer or a texture named ${name}`);
        return { binding, resource };
      });
      return device.createBindGroup({ label, layout, entries });
    },
  };
}
