import { particleLimit } from './systems/particle-memory';

export interface SolverDevice {
  device: GPUDevice;
  limits: Record<string, number>;
  maxParticles: number;
}

/** Asks for the adapter's largest buffers and textures. Everything else stays within the limits of compatibility mode. */
export async function requestSolverDevice(adapter: GPUAdapter): Promise<SolverDevice> {
  const { maxBufferSize, maxStorageBufferBindingSize, maxUniformBufferBindingSize, maxTextureDimension2D } =
    adapter.limits;
  const device = await adapter.requestDevice({
    label: 'Silt solver',
    // For timing the stages.
    requiredFeatures: adapter.features.has('timestamp-query') ? ['timestamp-query'] : [],
    requiredLimits: { maxBufferSize, maxStorageBufferBindingSize, maxUniformBufferBindingSize, maxTextureDimension2D },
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
