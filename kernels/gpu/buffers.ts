import { BYTES } from '../layout';
import { MAP_READ, USAGE } from './flags';
import { TextureSet } from './textures';

export function bindingLimit({ limits }: GPUDevice): number {
  return Math.min(limits.maxBufferSize, limits.maxStorageBufferBindingSize);
}

/** Buffers under the names by which the shaders declare them, destroyed together with the textures. */
export class BufferSet {
  readonly named: Record<string, GPUBuffer> = {};
  readonly textures: TextureSet;

  constructor(readonly device: GPUDevice) {
    this.textures = new TextureSet(device);
  }

  /** Makes a buffer of that many zero bytes, or with those contents, in place of any of the same name. */
  create(name: string, contents: number | ArrayBuffer, usage: number = USAGE.storage): GPUBuffer {
    const size = typeof contents === 'number' ? contents : contents.byteLength;
    this.named[name]?.destroy();
    this.named[name] = this.device.createBuffer({
      label: name,
      size,
      usage: usage | USAGE.copySource | USAGE.copyTarget,
    });
    if (typeof contents !== 'number') this.write(name, contents);
    return this.named[name];
  }

  /** A uniform `Span`, made once. */
  span(first: number, end = 0): GPUBuffer {
    const name = `span ${first} ${end}`;
    const contents = new Uint32Array(BYTES.span / 4);
    contents.set([first, end]);
    return this.named[name] ?? this.create(name, contents.buffer, USAGE.uniform);
  }

  write(name: string, contents: ArrayBuffer, offset = 0): void {
    this.device.queue.writeBuffer(this.named[name], offset, contents);
  }

  copy(source: string, target: string, size = this.named[source].size): void {
    this.transfer(this.named[source], this.named[target], size);
  }

  async read(name: string, size = this.named[name].size, offset = 0): Promise<ArrayBuffer> {
    if (size === 0) return new ArrayBuffer(0);
    const staging = this.device.createBuffer({ label: 'readback', size, usage: USAGE.mapRead | USAGE.copyTarget });
    try {
      this.transfer(this.named[name], staging, size, offset);
      await staging.mapAsync(MAP_READ);
      return staging.getMappedRange().slice(0);
    } finally {
      staging.destroy();
    }
  }

  destroy(): void {
    for (const buffer of Object.values(this.named)) buffer.destroy();
    this.textures.destroy();
  }

  private transfer(source: GPUBuffer, target: GPUBuffer, size: number, offset = 0): void {
    const encoder = this.device.createCommandEncoder();
    encoder.copyBufferToBuffer(source, offset, target, 0, size);
    this.device.queue.submit([encoder.finish()]);
  }
}
