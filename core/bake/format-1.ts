/**
 * Reads the cache's first format, whose parts had no names, and gives them the names that they have now. Its header is
 * 64 little-endian words: a tag, the version, its complement, the number of parts, four words of checksum, the count
 * of culled births, and for each part its length and four words of checksum. The last word counts crushed particles.
 * The columns are spelled out here, and not taken from today's channels, because these files never change.
 */
import { type ParticleSet, pointAttribute } from '../attributes/particles';
import type { AttributeDeclaration } from '../attributes/table';
import { bytesOf, sameBytes, wordsOf } from '../formats/arrays';
import { format1Checksum } from './format-1-checksum';
import { type Directory, locateParts } from './parts';

const HEADER_BYTES = 256;
const [CHECKSUM_WORD, CULLED_WORD, CRUSHED_WORD] = [4, 8, 63];

const scalar = (name: string): AttributeDeclaration => ({ name, storage: 'float32', width: 1, role: 'scalar' });
const MATERIAL: AttributeDeclaration = { name: 'material', storage: 'uint8', width: 1, role: 'category' };
const FRAME_ATTRIBUTES = [MATERIAL, ...['birthTime', 'stress', 'plasticStrain'].map(scalar)];

/** By the end of the entry's name. The first release wrote only the first two parts of a checkpoint. */
const PART_NAMES: Record<string, string[]> = {
  frame: [
    'ids',
    'attributes/material',
    'positions',
    'velocities',
    'attributes/birthTime',
    'attributes/stress',
    'attributes/plasticStrain',
    'cloth/positions',
    'cloth/velocities',
    'box',
  ],
  checkpoint: ['buffers/particles', 'buffers/cloth', 'origin', 'trappedRows'],
  look: ['json', 'triangles'],
};

/** Null if the header is damaged. */
export function decodeFormat1Directory(name: string, start: Uint8Array): Directory | null {
  if (start.length < HEADER_BYTES) return null;
  const header = wordsOf(new Uint8Array(start.subarray(0, HEADER_BYTES)));
  const partCount = header[3];
  const checked = new TextEncoder().encode([name, partCount, ...header.subarray(CULLED_WORD)].join(' '));
  if (!sameBytes(format1Checksum(checked), header.subarray(CHECKSUM_WORD, CULLED_WORD))) return null;
  const [kind, names = []] = Object.entries(PART_NAMES).find(([ending]) => name.endsWith(ending)) ?? [];
  if (partCount < 0 || partCount > names.length) return null;
  const listed = names.slice(0, partCount).map((partName, index) => {
    const word = CULLED_WORD + 1 + 5 * index;
    return { name: partName, byteLength: header[word] >>> 0, checksum: bytesOf(header.subarray(word + 1, word + 5)) };
  });
  const [culled, crushed] = [header[CULLED_WORD] >>> 0, header[CRUSHED_WORD] >>> 0];
  const info = { culled, crushed, attributes: kind === 'frame' ? FRAME_ATTRIBUTES : [] };
  return { info, ...locateParts(listed, HEADER_BYTES, format1Checksum) };
}

/** A checkpoint held six float64 for each trapped particle: its id, material, birth time and position. */
export function trappedFromRows(bytes: Uint8Array): ParticleSet {
  const rows = new Float64Array(new Uint8Array(bytes).buffer, 0, Math.floor(bytes.length / 48) * 6);
  const columns = (first: number, last = first): Float64Array =>
    rows.filter((_, at) => at % 6 >= first && at % 6 <= last);
  return {
    ids: Uint32Array.from(columns(0)),
    positions: Float32Array.from(columns(3, 5)),
    velocities: new Float32Array(rows.length / 2),
    attributes: [
      pointAttribute(MATERIAL, Uint8Array.from(columns(1))),
      pointAttribute(scalar('birthTime'), Float32Array.from(columns(2))),
    ],
  };
}
