import type { ByteSink } from '../sink';
import {
  CONTAINER_VERSION,
  dataAt,
  EMPTY_DATA,
  EMPTY_GROUP,
  FINISHED,
  groupAt,
  HEADER_BYTES,
  type NodeRef,
  SIGNATURE,
  UNFINISHED,
} from './ogawa';
import { bytesOf, joinBytes, u8, u64 } from './records';

/** A write may be a request to another process, so bytes are gathered into blocks this large. */
const BLOCK_BYTES = 8 * 2 ** 20;

/** Appends nodes to an Ogawa file, children before their parents. Await each call before making the next. */
export class OgawaWriter {
  private block = new Uint8Array(BLOCK_BYTES);
  private blockOffset = 0;
  private filled = HEADER_BYTES;

  constructor(private readonly sink: ByteSink) {
    this.block.set(fileHeader(UNFINISHED, EMPTY_GROUP));
  }

  /** One data node holding the parts end to end. They are copied, so the caller may reuse them. */
  async addData(...parts: Uint8Array[]): Promise<NodeRef> {
    const size = parts.reduce((total, part) => total + part.length, 0);
    return size === 0 ? EMPTY_DATA : dataAt(await this.addNode(size, parts));
  }

  async addGroup(children: NodeRef[]): Promise<NodeRef> {
    if (children.length === 0) return EMPTY_GROUP;
    return groupAt(await this.addNode(children.length, [bytesOf(BigUint64Array.from(children))]));
  }

  /** The header goes last, so that no reader takes an interrupted file for a whole one. */
  async close(root: NodeRef): Promise<void> {
    await this.sink.write(this.block.slice(0, this.filled), this.blockOffset);
    await this.sink.write(fileHeader(FINISHED, root), 0);
  }

  private async addNode(count: number, parts: Uint8Array[]): Promise<number> {
    const offset = this.blockOffset + this.filled;
    for (let rest of [u64(count), ...parts]) {
      while (rest.length > 0) {
        if (this.filled === BLOCK_BYTES) await this.flush();
        const fitting = rest.subarray(0, BLOCK_BYTES - this.filled);
        this.block.set(fitting, this.filled);
        this.filled += fitting.length;
        rest = rest.subarray(fitting.length);
      }
    }
    return offset;
  }

  private async flush(): Promise<void> {
    await this.sink.write(this.block, this.blockOffset);
    // The sink may have kept or transferred the block.
    this.block = new Uint8Array(BLOCK_BYTES);
    this.blockOffset += BLOCK_BYTES;
    this.filled = 0;
  }
}

function fileHeader(state: number, root: NodeRef): Uint8Array {
  return joinBytes([SIGNATURE, u8(state), CONTAINER_VERSION, u64(root)]);
}
