import { MAP_READ, TEXTURE_USAGE, USAGE } from './flags';
import { type TextureShape, textureSizeFor } from './textures';

/** In bytes. */
export interface BufferPart {
  name: string;
  size: number;
  offset?: number;
}

export function bindingLimit({ limits }: GPUDevice): number {
  return Math.min(limits.maxBufferSize, limits.maxStorageBufferBindingSize);
}

/** Buffers and textures under the names by which the stages declare them, destroyed together. */
export class ResourceSet {
  readonly buffers: Record<string, GPUBuffer> = {};
  readonly textures: Record<string, GPUTexture> = {};
  private readonly views: Record<string, GPUTextureView> = {};

  /** `aliases` gives further names to resources, as { alias: resource }. */
  constructor(
    readonly device: GPUDevice,
    private readonly aliases: Record<string, string> = {},
  ) {}

  /** Makes a buffer of that many zero bytes, or with those contents, in place of any of the same name. */
  createBuffer(name: string, contents: number | ArrayBuffer, usage: number = USAGE.storage): GPUBuffer {
    const size = typeof contents === 'number' ? contents : contents.byteLength;
    this.buffers[name]?.destroy();
    this.buffers[name] = this.device.createBuffer({
      label: name,
      size,
      usage: usage | USAGE.copySource | USAGE.copyTarget,
    });
    if (typeof contents !== 'number') this.write(name, contents);
    return this.buffers[name];
  }

  /** Makes a texture with a texel for each of `count` elements, in place of any of the same name. */
  createTexture(name: string, count: number, { format, layers }: TextureShape): void {
    this.textures[name]?.destroy();
    this.textures[name] = this.device.createTexture({
      label: name,
      size: [...textureSizeFor(count), layers],
      format,
      usage: TEXTURE_USAGE.sampled | TEXTURE_USAGE.storage,
    });
    this.views[name] = this.textures[name].createView({ dimension: layers > 1 ? '2d-array' : '2d' });
  }

  names(): string[] {
    return Object.keys({ ...this.buffers, ...this.textures, ...this.aliases });
  }

  binding(name: string): GPUBufferBinding | GPUTextureView | undefined {
    const buffer = this.buffer(name);
    return buffer ? { buffer } : this.views[this.aliases[name] ?? name];
  }

  write(name: string, contents: ArrayBuffer, offset = 0): void {
    this.device.queue.writeBuffer(this.buffer(name), offset, contents);
  }

  copy(source: string, target: string): void {
    const encoder = this.device.createCommandEncoder();
    encoder.copyBufferToBuffer(this.buffer(source), 0, this.buffer(target), 0, this.buffer(source).size);
    this.device.queue.submit([encoder.finish()]);
  }

  async read(name: string, size = this.buffer(name).size, offset = 0): Promise<ArrayBuffer> {
    return (await this.readAll([{ name, size, offset }]))[name];
  }

  /** Reads parts of several buffers with one wait for the GPU, unless together they would outgrow a buffer. */
  async readAll(parts: BufferPart[]): Promise<Record<string, ArrayBuffer>> {
    const size = parts.reduce((sum, part) => sum + part.size, 0);
    if (size === 0) return Object.fromEntries(parts.map(({ name }) => [name, new ArrayBuffer(0)]));
    if (size > this.device.limits.maxBufferSize) {
      return Object.assign({}, ...(await Promise.all(parts.map((part) => this.readAll([part])))));
    }
    const staging = this.device.createBuffer({ label: 'readback', size, usage: USAGE.mapRead | USAGE.copyTarget });
    try {
      const encoder = this.device.createCommandEncoder();
      let end = 0;
      const places = parts.map(({ name, size, offset = 0 }) => {
        encoder.copyBufferToBuffer(this.buffer(name), offset, staging, end, size);
        end += size;
        return { name, start: end - size, end };
      });
      this.device.queue.submit([encoder.finish()]);
      await staging.mapAsync(MAP_READ);
      const mapped = staging.getMappedRange();
      return Object.fromEntries(places.map(({ name, start, end }) => [name, mapped.slice(start, end)]));
    } finally {
      staging.destroy();
    }
  }

  destroy(): void {
    for (const resource of [...Object.values(this.buffers), ...Object.values(this.textures)]) resource.destroy();
  }

  private buffer(name: string): GPUBuffer {
    return this.buffers[this.aliases[name] ?? name];
  }
}
