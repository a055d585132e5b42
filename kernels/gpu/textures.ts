import { SHADER_CONSTANTS } from '../layout';
import { TEXTURE_USAGE } from './flags';

const { TEXTURE_WIDTH, TILE_SIDE } = SHADER_CONSTANTS;

const TEXEL_BYTES = { rgba32float: 16, rgba32uint: 16, r32uint: 4 } as const;

/** A texture with a texel for each point in each layer, addressed as in lib/texels.wgsl. */
export interface TextureShape {
  format: keyof typeof TEXEL_BYTES;
  layers: number;
}

export function bytesAPoint({ format, layers }: TextureShape): number {
  return TEXEL_BYTES[format] * layers;
}

/** How many points have a texel in a texture made for `count`. */
export function texelsFor(count: number): number {
  const band = TEXTURE_WIDTH * TILE_SIDE;
  return band * Math.ceil(count / band);
}

export function texelLimit({ limits }: GPUDevice): number {
  return TEXTURE_WIDTH * limits.maxTextureDimension2D;
}

/** Textures under the names by which the shaders declare them, destroyed together. */
export class TextureSet {
  readonly named: Record<string, GPUTexture> = {};
  readonly views: Record<string, GPUTextureView> = {};

  constructor(private readonly device: GPUDevice) {}

  /** In place of any of the same name. */
  create(name: string, count: number, { format, layers }: TextureShape): void {
    const dimension = layers > 1 ? '2d-array' : '2d';
    this.named[name]?.destroy();
    this.named[name] = this.device.createTexture({
      label: name,
      size: [TEXTURE_WIDTH, texelsFor(count) / TEXTURE_WIDTH, layers],
      format,
      usage: TEXTURE_USAGE.sampled | TEXTURE_USAGE.storage,
    });
    this.views[name] = this.named[name].createView({ dimension });
  }

  destroy(): void {
    for (const texture of Object.values(this.named)) texture.destroy();
  }
}
