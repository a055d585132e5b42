/** Textures with a texel for each element in each layer, addressed as in wgsl/lib/points/texels.wgsl. */
import { SHADER_INTEGERS } from '../shaders/constants';

const { TEXTURE_WIDTH, TILE_SIDE } = SHADER_INTEGERS;

const TEXEL_BYTES = { rgba32float: 16, rgba32uint: 16, r32uint: 4 } as const;

export interface TextureShape {
  format: keyof typeof TEXEL_BYTES;
  layers: number;
}

/** For `Sample` and `Motion`. */
export const FLOAT_TEXEL: TextureShape = { format: 'rgba32float', layers: 1 };

/** For records of up to this many bytes. */
export function recordTexture(bytes: number): TextureShape {
  return { format: 'rgba32uint', layers: Math.ceil(bytes / TEXEL_BYTES.rgba32uint) };
}

export function textureSizeFor(count: number): [width: number, height: number] {
  return [TEXTURE_WIDTH, TILE_SIDE * Math.ceil(count / (TEXTURE_WIDTH * TILE_SIDE))];
}

export function textureBytes(count: number, { format, layers }: TextureShape): number {
  const [width, height] = textureSizeFor(count);
  return width * height * layers * TEXEL_BYTES[format];
}

export function texelLimit({ limits }: GPUDevice): number {
  return TEXTURE_WIDTH * limits.maxTextureDimension2D;
}
