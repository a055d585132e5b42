import type { Solver } from '../../kernels/solver';

/** The bytes of every buffer and texture that a solver holds. */
export function allocatedBytes({ resourceSets }: Solver) {
  const textureBytes = ({ width, height, format, depthOrArrayLayers }: GPUTexture) =>
    width * height * depthOrArrayLayers * (format === 'r32uint' ? 4 : 16);
  return resourceSets
    .flatMap(({ buffers, textures }) => [
      ...Object.values(buffers).map(({ size }) => size),
      ...Object.values(textures).map(textureBytes),
    ])
    .reduce((sum, bytes) => sum + bytes, 0);
}
