import { SiltError } from '../errors';

/** Unicode's replacement character, which decoding puts in place of invalid bytes. */
export const GARBLED = '\ufffd';

/**
 * Text as editors save it: UTF-8 or UTF-16 in either byte order. A byte-order mark is dropped. Anything else is
 * refused, since nothing in a file says which of the old code pages it is in.
 */
export function decodeText(bytes: Uint8Array, fileName = 'The file'): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    const text = decodeLeniently(bytes);
    const line = text.slice(0, text.indexOf(GARBLED)).split(/\r\n|\n|\r/).length;
    throw new SiltError(`${fileName} has letters on line ${line} that are not in UTF-8, so save it again as UTF-8.`);
  }
}

/** For formats that hold only numbers and ASCII keywords, apart from comments and names. */
export function decodeLeniently(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

export function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Every format that we read opens with an ASCII character, which UTF-16 pads with a zero byte.
  if (first > 0 && second === 0) return 'utf-16le';
  if (first === 0 && second > 0) return 'utf-16be';
  return 'utf-8';
}
