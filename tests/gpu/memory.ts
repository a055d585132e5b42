import { bytesAPoint, type TextureShape } from '../../kernels/gpu/textures';
import type { Solver } from '../../kernels/solver';

/** The bytes of every buffer and texture that a solver holds. */
export function allocatedBytes({ parts: { buffers } }: Solver) {
  const textures = Object.values(buffers.textures.named).map(
    ({ width, height, format, depthOrArrayLayers: layers }) =>
      width * height * bytesAPoint({ format, layers } as TextureShape),
  );
  return [...textures, ...Object.values(buffers.named).map(({ size }) => size)].reduce((sum, bytes) => sum + bytes, 0);
}
