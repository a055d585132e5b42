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
  /** Starts with the bytes that are not written yet. It is reused, since fresh memory costs more than filling it. */
  private block = new Uint8Array();

  constructor(private readonly sink: ByteSink) {}

  /** Returns the offset of the first part. */
  async append(parts: Uint8Array[]): Promise<number> {
    const start = this.size;
    for (const part of parts) {
      const isLarge = part.length >= LARGE_BYTES;
      if (isLarge || this.size + part.length - this.written > BLOCK_BYTES) await this.flush();
      if (isLarge) await this.write(part);
      else this.gather(part);
      this.size += part.length;
    }
    return start;
  }

  flush(): Promise<void> {
    return this.write(this.block.subarray(0, this.size - this.written));
  }

  private gather(part: Uint8Array): void {
    const filled = this.size - this.written;
    if (filled + part.length > this.block.length) {
      const larger = new Uint8Array(Math.min(BLOCK_BYTES, 2 * (filled + part.length)));
      larger.set(this.block.subarray(0, filled));
      this.block = larger;
    }
    this.block.set(part, filled);
  }

  private async write(bytes: Uint8Array): Promise<void> {
    for (let start = 0; start < bytes.length; start += MAX_BYTES_PER_WRITE) {
      await this.sink.write(bytes.subarray(start, start + MAX_BYTES_PER_WRITE), this.written + start);
    }
    this.written += bytes.length;
  }
}
