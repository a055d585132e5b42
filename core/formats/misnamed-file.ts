import { decodeLeniently } from './text';

export const SNIFFED_BYTES = 64;

const TEXT_SIGNATURES: [opening: RegExp, clause: string][] = [
  [/^version https:\/\/git-lfs\./, 'it is only a Git LFS pointer, so fetch the real file with git lfs pull'],
  [/^\s*<(!doctype html|html)\b/i, 'it is a web page, as a failed download leaves'],
];
const ARCHIVE_SIGNATURES = [Uint8Array.of(0x1f, 0x8b, 0x08), Uint8Array.of(0x50, 0x4b, 0x03, 0x04)];

/** If a file that is named like a mesh or a scene is really a Git LFS pointer, a web page or an archive, says so. */
export function misnamedFileProblem(bytes: Uint8Array): string | undefined {
  if (ARCHIVE_SIGNATURES.some((signature) => signature.every((byte, at) => bytes[at] === byte)))
    return 'it is a zip or gzip archive, so unpack it first';
  const opening = decodeLeniently(bytes.subarray(0, SNIFFED_BYTES));
  return TEXT_SIGNATURES.find(([pattern]) => pattern.test(opening))?.[1];
}
