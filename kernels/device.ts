import { particleLimit } from './parts/particles';

export interface SolverDevice {
  device: GPUDevice;
  limits: Record<string, number>;
  maxParticles: number;
}

/** Asks for the adapter's largest buffers. Everything else stays within the limits of compatibility mode. */
export async function requestSolverDevice(adapter: GPUAdapter): Promise<SolverDevice> {
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  const device = await adapter.requestDevice({
    label: 'Silt solver',
    requiredLimits: { maxBufferSize, maxStorageBufferBindingSize },
  });
  const { maxStorageBuffersPerShaderStage, maxComputeInvocationsPerWorkgroup } = adapter.limits;
  return {
    device,
    limits: {
      maxBufferSize,
      maxStorageBufferBindingSize,
      maxStorageBuffersPerShaderStage,
      maxComputeInvocationsPerWorkgroup,
    },
    maxParticles: particleLimit(device),
  };
}
