/**
 * Runs the real kernels with other rounding. WGSL lets a compiler fuse a multiply-add, reassociate, and divide to
 * 2.5 ulp, so the same product need not give the same bits twice. The software adapters do none of that.
 */
import rounding from './perturbed.wgsl?raw';

const FACTOR = ' * rounding()';
/** Each thread starts its own sequence here. With one for all, a given product might never round the bad way. */
const MAIN = /fn main\(@builtin\(global_invocation_id\) thread: vec3u[^{]*\{/;

/**
 * A lone product is correctly rounded everywhere, and the neighbour search's stages rely on that to agree on a cell.
 */
function perturbLine(line: string): string {
  const isStatement = line.startsWith(' ') && !line.includes('floor(');
  return isStatement ? line.replace(/ [*/] /g, `${FACTOR}$&`) : line;
}

/** Moves every product and quotient of floats by up to an ulp. The compiler's errors tell which are not of floats. */
async function perturbedModule(device: GPUDevice, code: string): Promise<GPUShaderModule> {
  const lines = code.replace(MAIN, '$& roundingSeed = thread.x;').split('\n').map(perturbLine);
  for (;;) {
    device.pushErrorScope('validation');
    const module = device.createShaderModule({ code: [...lines, rounding].join('\n') });
    await device.popErrorScope();
    const error = (await module.getCompilationInfo()).messages.find(({ type }) => type === 'error');
    if (!error) return module;
    const line = lines[error.lineNum - 1];
    if (!line?.includes(FACTOR)) throw new Error(`${error.message} in "${line}"`);
    lines[error.lineNum - 1] = line.replaceAll(FACTOR, '');
  }
}

/** The same device, but every kernel is compiled from `edit` of its source, with perturbed arithmetic. */
export function perturbed(device: GPUDevice, edit = (code: string): string => code): GPUDevice {
  const sources = new WeakMap<GPUShaderModule, string>();
  const overrides: Partial<GPUDevice> = {
    createShaderModule(descriptor) {
      const module = device.createShaderModule(descriptor);
      sources.set(module, descriptor.code);
      return module;
    },
    async createComputePipelineAsync({ compute, ...rest }) {
      const module = await perturbedModule(device, edit(sources.get(compute.module)));
      return device.createComputePipelineAsync({ ...rest, compute: { ...compute, module } });
    },
  };
  return new Proxy(device, {
    get(target, name) {
      const member = overrides[name] ?? target[name];
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
}

/** For negative controls: removes the clamp that keeps the argument of Cam-Clay's square root from going negative. */
export function unguardCamClay(code: string): string {
  return code.replace(/max\((\(pressure \+ beta \* crush\) \* \(crush - pressure\)), 0\.0\)/, '$1');
}
