import type { ByteSink } from './sink';

/** A write may be a request to another process, so small parts are gathered into blocks this large. */
const BLOCK_BYTES = 8 * 2 ** 20;
/** From this size on, copying a part costs more than a write of its own. */
const LARGE_BYTES = 2 ** 20;
/** The host limits the size of one request. */
const MAX_BYTES_PER_WRITE = 32 * 2 ** 20;

/** Writes a file from front to back. Await each call before making the next, or changing its parts. */
export class Appender {
  /** The length of the file so far. */
  size = 0;
  private written = 0;
  private gathered: Uint8Array[] = [];

  constructor(private readonly sink: ByteSink) {}

  /** Returns the offset of the first part. */
  async append(parts: Uint8Array[]): Promise<number> {
    const start = this.size;
    for (const part of parts) {
      const isLarge = part.length >= LARGE_BYTES;
      if (isLarge || this.size + part.length - this.written > BLOCK_BYTES) await this.flush();
      this.size += part.length;
      if (isLarge) await this.write(part);
      else this.gathered.push(new Uint8Array(part));
    }
    return start;
  }

  async flush(): Promise<void> {
    const block = new Uint8Array(this.size - this.written);
    let filled = 0;
    for (const part of this.gathered.splice(0)) {
      block.set(part, filled);
      filled += part.length;
    }
    await this.write(block);
  }

  private async write(bytes: Uint8Array): Promise<void> {
    for (let start = 0; start < bytes.length; start += MAX_BYTES_PER_WRITE) {
      await this.sink.write(bytes.subarray(start, start + MAX_BYTES_PER_WRITE), this.written + start);
    }
    this.written += bytes.length;
  }
}
