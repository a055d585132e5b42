import type { AdapterChoice } from './adapter-choice';
import { isLinux, lacksGpu } from './machine';
import type { WindowSystem } from './window-system';

/** Chromium's command-line switches, by name. An empty value is a bare switch. */
export type Switches = Record<string, string>;

/** Lets the viewport's WebGL fall back to software, which Chromium does only with this switch. */
const SOFTWARE_WEBGL: Switches = { 'enable-unsafe-swiftshader': '' };

const HARDWARE: Switches = {
  ...SOFTWARE_WEBGL,
  'enable-unsafe-webgpu': '',
  // The spelling depends on Chromium's version. `powerPreference` alone does not select a laptop's discrete GPU.
  force_high_performance_gpu: '',
  'force-high-performance-gpu': '',
};

/**
 * On Linux, WebGPU finds a GPU only if Chromium has initialised Vulkan. Under Wayland, Chromium's Vulkan compositor
 * never draws a frame and the window never appears, so there it composites with OpenGL and uses Vulkan only for WebGPU.
 */
const VULKAN: Record<WindowSystem, Switches> = {
  x11: { 'enable-features': 'Vulkan' },
  wayland: { 'enable-features': 'ForceEnableWebGpuInterop' },
};

/** Rasterising the interface directly on the CPU is faster than going through an emulated GPU. */
const EMULATED: Switches = { ...SOFTWARE_WEBGL, 'disable-gpu-rasterization': '' };

const SWIFTSHADER_DRAWING: Switches = { ...EMULATED, 'use-gl': 'angle', 'use-angle': 'swiftshader' };

const SWIFTSHADER: Switches = {
  ...SWIFTSHADER_DRAWING,
  'enable-unsafe-webgpu': '',
  'use-webgpu-adapter': 'swiftshader',
};

/** Old Chromium gives a software adapter only if its own compositor is on Vulkan too. */
const VULKAN_COMPOSITOR: Switches = { 'enable-features': 'Vulkan', 'use-vulkan': 'swiftshader' };

const LLVMPIPE_DRAWING: Switches = { ...EMULATED, 'use-angle': 'gl-egl', 'ignore-gpu-blocklist': '', 'enable-gpu': '' };

/** This leaves out `enable-unsafe-webgpu`, which would make Chromium offer the slower SwiftShader first. */
const LLVMPIPE: Switches = {
  ...LLVMPIPE_DRAWING,
  'use-webgpu-adapter': 'opengles',
  // Without this the adapter has no name, and the editor could not tell that it is software.
  'enable-webgpu-developer-features': '',
};

const NO_WEBGPU: Switches = { 'disable-features': 'WebGPUService' };

interface ChromiumTraits {
  /** Whether Mesa's llvmpipe is usable, which is faster than SwiftShader. Called only on a machine with no GPU. */
  canUseMesa(): boolean;
  isElectron: boolean;
  windowSystem: WindowSystem | null;
}

/** The switches that give a page WebGPU. */
export function gpuSwitches(choice: AdapterChoice, chromium: ChromiumTraits): Switches {
  if (choice === 'auto' && !lacksGpu()) return { ...HARDWARE, ...(isLinux && VULKAN[chromium.windowSystem ?? 'x11']) };
  const usesMesa = choice !== 'swiftshader' && lacksGpu() && chromium.canUseMesa();
  if (choice === 'none') return { ...(usesMesa ? LLVMPIPE_DRAWING : SWIFTSHADER_DRAWING), ...NO_WEBGPU };
  if (usesMesa) return LLVMPIPE;
  return chromium.isElectron && isLinux ? { ...SWIFTSHADER, ...VULKAN_COMPOSITOR } : SWIFTSHADER;
}
