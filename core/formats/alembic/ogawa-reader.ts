import { SiltError } from '../../errors';
import { RecordReader } from '../records';
import type { ByteSource } from '../source';
import {
  CONTAINER_VERSION,
  FINISHED,
  HEADER_BYTES,
  isData,
  type NodeRef,
  offsetOf,
  SIGNATURE,
  WORD_BYTES,
} from './ogawa';

const HDF5_SIGNATURE = Uint8Array.of(0x89, 0x48, 0x44, 0x46);

/** Room for the references to four million samples of one property. */
const MAX_INDEX_NODE_BYTES = 64 * 2 ** 20;

/** A valid index is read about once. Shared or overlapping nodes could otherwise multiply the work without bound. */
const MAX_PASSES_OVER_FILE = 4;

/** Reads the index of an Ogawa file, checking every offset and count before it is used. */
export class OgawaReader {
  private allowance: number;

  constructor(
    private readonly fileName: string,
    private readonly source: ByteSource,
  ) {
    this.allowance = MAX_PASSES_OVER_FILE * source.size;
  }

  /** The predicate completes a sentence that starts with the file's name. */
  refusal(predicate: string): SiltError {
    return new SiltError(`${this.fileName} ${predicate}.`);
  }

  damage(cause: string): SiltError {
    return this.refusal(`is damaged: ${cause}`);
  }

  async root(): Promise<NodeRef[]> {
    if (this.source.size === 0) throw this.refusal('is empty');
    const start = await this.read(0, Math.min(HEADER_BYTES, this.source.size));
    if (startsWith(start, HDF5_SIGNATURE)) {
      throw this.refusal('is in the old HDF5 form of Alembic, which Silt cannot read: export it again as Ogawa');
    }
    if (!startsWith(start, SIGNATURE.subarray(0, start.length))) throw this.refusal('is not an Alembic file');

    const header = new RecordReader(start, () => this.truncation());
    header.bytes(SIGNATURE.length);
    if (header.uint(1) !== FINISHED) throw this.refusal('is unfinished: the program writing it has not closed it');
    if (!startsWith(header.bytes(CONTAINER_VERSION.length), CONTAINER_VERSION)) {
      throw this.refusal('uses a version of the Ogawa container that Silt does not know');
    }
    return this.group(header.u64());
  }

  async group(ref: NodeRef): Promise<NodeRef[]> {
    if (isData(ref)) throw this.damage('its index has data where a group belongs');
    const count = await this.count(ref, WORD_BYTES);
    const refs = this.fields(await this.content(ref, count * WORD_BYTES));
    return Array.from({ length: count }, () => refs.u64());
  }

  async dataSize(ref: NodeRef): Promise<number> {
    if (!isData(ref)) throw this.damage('its index has a group where data belongs');
    return this.count(ref, 1);
  }

  async data(ref: NodeRef): Promise<Uint8Array> {
    return this.content(ref, await this.dataSize(ref));
  }

  /** As `data`, for a sample, which may be as large as the file. */
  async sample(ref: NodeRef): Promise<Uint8Array> {
    const size = await this.dataSize(ref);
    return size === 0 ? new Uint8Array() : this.read(offsetOf(ref) + WORD_BYTES, size);
  }

  async records(ref: NodeRef): Promise<RecordReader> {
    return this.fields(await this.data(ref));
  }

  fields(block: Uint8Array): RecordReader {
    return new RecordReader(block, () => this.damage('a header ends too soon'));
  }

  private async count(ref: NodeRef, itemBytes: number): Promise<number> {
    const offset = offsetOf(ref);
    if (offset === 0) return 0;
    const count = Number(this.fields(await this.read(offset, WORD_BYTES)).u64());
    if (offset + WORD_BYTES + count * itemBytes > this.source.size) throw this.truncation();
    return count;
  }

  private async content(ref: NodeRef, length: number): Promise<Uint8Array> {
    if (length > MAX_INDEX_NODE_BYTES) {
      throw this.damage(`one entry of its index is larger than ${MAX_INDEX_NODE_BYTES / 2 ** 20} MiB`);
    }
    return length === 0 ? new Uint8Array() : this.read(offsetOf(ref) + WORD_BYTES, length);
  }

  private async read(offset: number, length: number): Promise<Uint8Array> {
    if (offset + length > this.source.size) throw this.truncation();
    this.allowance -= length;
    if (this.allowance < 0) throw this.damage('its index leads to the same bytes again and again');
    const bytes = await this.source.read(offset, length);
    if (bytes.length < length) throw this.truncation();
    return bytes;
  }

  private truncation(): SiltError {
    return this.refusal('is cut short or damaged: part of it lies past the end of the file');
  }
}

function startsWith(bytes: Uint8Array, prefix: Uint8Array): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}
