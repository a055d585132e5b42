import { unzlibSync } from 'three/examples/jsm/libs/fflate.module.js';
import { SiltError } from '../../../errors';
import { RecordReader } from '../../records';
import { checkDecodedSize } from '../limits';
import { EntryCounter, type FbxRecord, type FbxValue, type PackedArray } from './record';

const SIGNATURE = 'Kaydara FBX Binary';
const SIGNATURE_BYTES = 23;
/** From this version on, a record's offsets and counts have 64 bits. */
const WIDE_VERSION = 7500;
/** The most that deflate can shrink anything. */
const BEST_COMPRESSION = 1032;

const ARRAYS = {
  b: Uint8Array,
  c: Uint8Array,
  i: Int32Array,
  l: BigInt64Array,
  f: Float32Array,
  d: Float64Array,
};
type FbxArrayType = (typeof ARRAYS)[keyof typeof ARRAYS];

const decoder = new TextDecoder();

export function isBinaryFbx(bytes: Uint8Array): boolean {
  return SIGNATURE.startsWith(String.fromCharCode(...bytes.subarray(0, SIGNATURE.length)));
}

export function parseBinary(bytes: Uint8Array): { version: number; root: FbxRecord } {
  const parser = new BinaryParser(bytes);
  return { version: parser.version, root: { name: '', values: [], children: parser.records(bytes.length, 0) } };
}

class BinaryParser {
  readonly version: number;
  private readonly fields: RecordReader;
  private readonly counter = new EntryCounter();
  private unpackedBytes = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.fields = new RecordReader(bytes, () => new SiltError('it is cut short'));
    this.fields.bytes(SIGNATURE_BYTES);
    this.version = this.fields.uint(4);
  }

  /** Reads as far as the empty record that closes a list. Inside another record, that one may be left out. */
  records(end: number, depth: number): FbxRecord[] {
    const records: FbxRecord[] = [];
    while (depth === 0 || this.offset < end) {
      const [recordEnd, valueCount] = [this.size(), this.size(), this.size()];
      const name = this.fields.sizedText(1);
      if (recordEnd === 0) break;
      if (recordEnd > this.bytes.length) throw new SiltError('it is cut short');
      this.counter.add(1 + valueCount, depth);
      const values: FbxValue[] = [];
      while (values.length < valueCount) values.push(this.value());
      records.push({ name, values, children: this.records(recordEnd, depth + 1) });
      if (this.offset !== recordEnd) throw new SiltError('a record does not end where it says');
    }
    return records;
  }

  private get offset(): number {
    return this.bytes.length - this.fields.remaining;
  }

  private size(): number {
    return this.version >= WIDE_VERSION ? Number(this.fields.u64()) : this.fields.uint(4);
  }

  private value(): FbxValue {
    const { fields } = this;
    const code = String.fromCharCode(fields.uint(1));
    switch (code) {
      case 'B':
      case 'C':
      case 'Z':
        return fields.uint(1);
      case 'Y':
        return (fields.uint(2) << 16) >> 16;
      case 'I':
        return fields.uint(4) | 0;
      case 'L':
        return BigInt.asIntN(64, fields.u64());
      case 'F':
        return new Float32Array(Uint32Array.of(fields.uint(4)).buffer)[0];
      case 'D':
        return fields.f64();
      case 'S':
        return decoder.decode(fields.bytes(fields.uint(4)));
      case 'R':
        // Embedded pictures and the like.
        fields.bytes(fields.uint(4));
        return '';
      default:
        if (code in ARRAYS) return this.array(ARRAYS[code as keyof typeof ARRAYS]);
        throw new SiltError('a record holds a value of no known type');
    }
  }

  private array(Type: FbxArrayType): PackedArray {
    const [length, isCompressed] = [this.fields.uint(4), this.fields.uint(4)];
    const stored = this.fields.bytes(this.fields.uint(4));
    const size = length * Type.BYTES_PER_ELEMENT;
    if (isCompressed ? size > BEST_COMPRESSION * stored.length : size !== stored.length) {
      throw new SiltError('an array does not hold the values that it declares');
    }
    let values: ArrayLike<number> | undefined;
    const unpack = (): ArrayLike<number> => {
      this.unpackedBytes += size;
      checkDecodedSize(this.unpackedBytes);
      const array = new Type(length);
      const content = new Uint8Array(array.buffer);
      if (!isCompressed) content.set(stored);
      else if (length > 0 && !inflate(stored, content)) throw new SiltError('a compressed array is damaged');
      return array instanceof BigInt64Array ? Float64Array.from(array, Number) : array;
    };
    return { length, unpack: () => (values ??= unpack()) };
  }
}

/** Says whether it worked. The library ignores the stream's checksum, which is the only sign of most damage. */
function inflate(stream: Uint8Array, out: Uint8Array<ArrayBuffer>): boolean {
  try {
    const checksum = new DataView(stream.buffer, stream.byteOffset).getUint32(stream.length - 4);
    return unzlibSync(stream, { out }).length === out.length && adler32(out) === checksum;
  } catch {
    return false;
  }
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length; ) {
    // The sums stay below 2^31 for this many bytes, so the slow remainder is taken only once for them all.
    for (const end = Math.min(i + 2048, bytes.length); i < end; i++) {
      low += bytes[i];
      high += low;
    }
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}
