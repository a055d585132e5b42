import { Appender } from '../appender';
import { bytesOf } from '../arrays';
import { joinBytes, u8, u64 } from '../records';
import type { ByteSink } from '../sink';
import {
  CONTAINER_VERSION,
  dataAt,
  EMPTY_DATA,
  EMPTY_GROUP,
  FINISHED,
  groupAt,
  type NodeRef,
  SIGNATURE,
  UNFINISHED,
} from './ogawa';

/** Appends nodes to an Ogawa file, children before their parents. Await each call before making the next. */
export class OgawaWriter {
  private readonly file: Appender;

  constructor(private readonly sink: ByteSink) {
    this.file = new Appender(sink);
  }

  /** One data node holding the parts end to end. */
  async addData(...parts: Uint8Array[]): Promise<NodeRef> {
    const size = parts.reduce((total, part) => total + part.length, 0);
    return size === 0 ? EMPTY_DATA : dataAt(await this.addNode(size, parts));
  }

  async addGroup(children: NodeRef[]): Promise<NodeRef> {
    if (children.length === 0) return EMPTY_GROUP;
    return groupAt(await this.addNode(children.length, [bytesOf(BigUint64Array.from(children))]));
  }

  /** The header goes last, so that no reader mistakes an interrupted file for a complete one. */
  async close(root: NodeRef): Promise<void> {
    await this.file.flush();
    await this.sink.write(fileHeader(FINISHED, root), 0);
  }

  private async addNode(count: number, parts: Uint8Array[]): Promise<number> {
    if (this.file.size === 0) await this.file.append([fileHeader(UNFINISHED, EMPTY_GROUP)]);
    return this.file.append([u64(count), ...parts]);
  }
}

function fileHeader(state: number, root: NodeRef): Uint8Array {
  return joinBytes([SIGNATURE, u8(state), CONTAINER_VERSION, u64(root)]);
}
