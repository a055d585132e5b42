// The little-endian fields that binary formats are made of.
import { bytesOf } from './arrays';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export type UintBytes = 1 | 2 | 4;

export const encodeText = (text: string): Uint8Array => encoder.encode(text);
export const decodeText = (bytes: Uint8Array): string => decoder.decode(bytes);

export const u8 = (value: number): Uint8Array => Uint8Array.of(value);
export const u32 = (value: number): Uint8Array => bytesOf(Uint32Array.of(value));
export const u64 = (value: number | bigint): Uint8Array => bytesOf(BigUint64Array.of(BigInt(value)));
export const f64 = (value: number): Uint8Array => bytesOf(Float64Array.of(value));

/** UTF-8 after its length as a u32. */
export function sizedText(text: string): Uint8Array {
  const bytes = encodeText(text);
  return joinBytes([u32(bytes.length), bytes]);
}

export function joinBytes(parts: Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Takes little-endian fields from the front of a block, and throws the given error at its end. */
export class RecordReader {
  private readonly view: DataView;
  private at = 0;

  constructor(
    private readonly block: Uint8Array,
    private readonly overrun: () => Error,
  ) {
    this.view = new DataView(block.buffer, block.byteOffset, block.length);
  }

  get remaining(): number {
    return this.block.length - this.at;
  }

  uint(size: UintBytes): number {
    const at = this.advance(size);
    if (size === 1) return this.view.getUint8(at);
    return size === 2 ? this.view.getUint16(at, true) : this.view.getUint32(at, true);
  }

  u64(): bigint {
    return this.view.getBigUint64(this.advance(8), true);
  }

  f64(): number {
    return this.view.getFloat64(this.advance(8), true);
  }

  bytes(length: number): Uint8Array {
    const at = this.advance(length);
    return this.block.subarray(at, at + length);
  }

  sizedText(lengthBytes: UintBytes): string {
    return decodeText(this.bytes(this.uint(lengthBytes)));
  }

  private advance(length: number): number {
    if (length > this.remaining) throw this.overrun();
    this.at += length;
    return this.at - length;
  }
}
