import { tmpdir } from 'node:os';
import { type Gpu, openGpu } from '../core/bake/adapter';
import { messageOf, SiltError } from '../core/errors';
import { type AdapterChoice, adapterChoice } from './system/adapter-choice';
import { findSwiftShader } from './system/find-chromium';
import { hasLibrary, isLinux } from './system/machine';
import { withStderrMuted } from './system/mute-stderr';

/** Keeps every instance alive: Dawn crashes if one is garbage-collected while its device is in use. */
const instances: GPU[] = [];

/** Opens the best adapter that Dawn can find, or the one that `SILT_ADAPTER` asks for. */
export async function openNodeGpu(): Promise<Gpu | null> {
  const choice = adapterChoice();
  if (choice === 'none') return null;
  const { create } = await import('webgpu').catch((error) => {
    throw new SiltError(`The WebGPU library cannot be loaded on this system (${messageOf(error).split('\n')[0]}).`);
  });

  let found = false;
  function* sources(): Generator<GPU> {
    for (const options of backends(choice, () => found)) {
      const instance = withStderrMuted(() => create(options));
      instances.push(instance);
      const requestAdapter: GPU['requestAdapter'] = async (request) => {
        const wanted = choice === 'auto' || isLinux ? request : { forceFallbackAdapter: true };
        const adapter = await withStderrMuted(() => instance.requestAdapter(wanted));
        found ||= adapter !== null;
        return adapter;
      };
      yield { requestAdapter } as GPU;
    }
  }
  return openGpu(sources());
}

/** Yields Dawn's options for each backend to try. Drivers read the environment when they load, so it is set here. */
function* backends(choice: AdapterChoice, hasFoundOne: () => boolean): Generator<string[]> {
  if (!isLinux) {
    yield [];
    return;
  }
  process.env.XDG_RUNTIME_DIR ??= tmpdir();
  process.env.EGL_LOG_LEVEL ??= 'fatal';
  const hasVulkan = hasLibrary('libvulkan.so.1');
  if (choice === 'auto' && hasVulkan) yield [];

  if (choice !== 'swiftshader' && hasLibrary('libEGL.so.1')) {
    process.env.EGL_PLATFORM ??= 'surfaceless';
    if (choice === 'software') process.env.LIBGL_ALWAYS_SOFTWARE = '1';
    yield ['backend=opengles'];
  }

  const swiftShader = hasVulkan && !hasFoundOne() && findSwiftShader();
  if (swiftShader) {
    process.env.VK_ICD_FILENAMES = swiftShader;
    yield ['backend=vulkan'];
  }
}
