import { requestSolverDevice } from '../../kernels/device';

export interface AdapterReport {
  name: string;
  /** True if the processor emulates the GPU. */
  software: boolean;
  limits: Record<string, number>;
  /** How many particles the adapter's buffers can hold. */
  maxParticles: number;
}

export interface Gpu {
  report: AdapterReport;
  device: GPUDevice;
}

export const SOFTWARE_NOTICE =
  'No GPU was found, so Silt is solving on a software adapter, which is far slower than a graphics card.';

export const NO_ADAPTER_ADVICE =
  'No WebGPU adapter was found, so Silt cannot solve here (editing and cached frames still work): update the graphics driver or, on Linux without a GPU, install Mesa (libegl1 and libgl1-mesa-dri).';

const SOFTWARE_NAMES = /swiftshader|llvmpipe|lavapipe|softpipe|basic render|warp/i;

const REQUESTS: GPURequestAdapterOptions[] = [
  { powerPreference: 'high-performance' },
  { featureLevel: 'compatibility' } as GPURequestAdapterOptions,
  { forceFallbackAdapter: true },
];

/** Opens the first hardware adapter that any source offers, or else the first software one, or else gives null. */
export async function openGpu(sources: Iterable<GPU>): Promise<Gpu | null> {
  let fallback: GPUAdapter | undefined;
  for (const source of sources) {
    for (const request of REQUESTS) {
      const adapter = await source.requestAdapter(request).catch(() => null);
      if (adapter && !isSoftware(adapter)) return open(adapter);
      fallback ??= adapter ?? undefined;
    }
  }
  return fallback ? open(fallback) : null;
}

function nameOf({ info }: GPUAdapter): string {
  // Chromium gives a PCI id as the device, and hides the rest unless it is started for development.
  const device = info?.device.startsWith('0x') ? '' : info?.device.replaceAll('-', ' ').trim();
  return device || info?.description || `${info?.vendor ?? ''} ${info?.architecture ?? ''}`.trim() || 'Unnamed adapter';
}

function isSoftware(adapter: GPUAdapter): boolean {
  // Older Chromium has the flag on the adapter itself, and no `info`.
  const { info, isFallbackAdapter } = adapter as GPUAdapter & { isFallbackAdapter?: boolean };
  const names = [info?.device, info?.description, info?.architecture].join(' ');
  return Boolean(info?.isFallbackAdapter || isFallbackAdapter) || SOFTWARE_NAMES.test(names);
}

async function open(adapter: GPUAdapter): Promise<Gpu> {
  const { device, limits, maxParticles } = await requestSolverDevice(adapter);
  return { device, report: { name: nameOf(adapter), software: isSoftware(adapter), limits, maxParticles } };
}
