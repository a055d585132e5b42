import { COMPUTE_STAGE } from './flags';

export interface Pipeline {
  label: string;
  pipeline: GPUComputePipeline;
  /** Binds each variable that the shader declares to the buffer that is given for its name. */
  bind(bufferFor: (variable: string) => GPUBuffer | undefined): GPUBindGroup;
}

const DECLARATION = /@binding\((\d+)\) var<(uniform|storage, read|storage, read_write)> (\w+)/g;

const BINDING_TYPES: Record<string, GPUBufferBindingType> = {
  uniform: 'uniform',
  'storage, read': 'read-only-storage',
  'storage, read_write': 'storage',
};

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

  const variables = [...code.matchAll(DECLARATION)].map(([, binding, access, name]) => ({
    binding: Number(binding),
    type: BINDING_TYPES[access],
    name,
  }));
  const layout = device.createBindGroupLayout({
    label,
    entries: variables.map(({ binding, type }) => ({ binding, visibility: COMPUTE_STAGE, buffer: { type } })),
  });
  const pipeline = await device.createComputePipelineAsync({
    label,
    layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
    compute: { module, entryPoint: 'main' },
  });
  return {
    label,
    pipeline,
    bind(bufferFor) {
      const entries = variables.map(({ binding, name }) => {
        const buffer = bufferFor(name);
        if (!buffer) throw new Error(`${label} needs a buffer named ${name}`);
        return { binding, resource: { buffer } };
      });
      return device.createBindGroup({ label, layout, entries });
    },
  };
}
