import { SiltError } from '../../errors';
import type { TriangleMesh } from '../../geometry/mesh';
import { counted } from '../../wording';
import { decodeLeniently } from '../text';
import { MeshBuilder } from './builder';
import { checkTriangleCount } from './limits';
import { Lines, quoted } from './lines';

const COUNT_OFFSET = 80;
const HEADER_BYTES = 84;
const FACET_BYTES = 50;
const VECTOR_BYTES = 12;
const SNIFFED_BYTES = 1024;

export function readStl(bytes: Uint8Array): TriangleMesh {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const declared = bytes.length >= HEADER_BYTES ? view.getUint32(COUNT_OFFSET, true) : undefined;
  const room = (bytes.length - HEADER_BYTES) / FACET_BYTES;
  // Binary headers often start with "solid" too, so the size speaks first.
  if (declared !== room && looksLikeText(bytes)) return readText(new Lines(decodeLeniently(bytes)));
  if (declared === undefined) throw new SiltError('it is cut short within its header');
  if (declared > room) {
    throw new SiltError(`it is cut short or is not STL, with ${Math.floor(room)} of ${counted(declared, 'triangle')}`);
  }
  if (room >= declared + 1 && bytes.subarray(HEADER_BYTES + declared * FACET_BYTES).some((byte) => byte !== 0)) {
    throw new SiltError(`it holds more than the ${counted(declared, 'triangle')} that its header declares`);
  }
  return readBinary(view, declared);
}

function looksLikeText(bytes: Uint8Array): boolean {
  const opening = decodeLeniently(bytes.subarray(0, SNIFFED_BYTES));
  return /^\s*solid/im.test(opening) && !opening.includes('\0');
}

function readBinary(view: DataView, count: number): TriangleMesh {
  checkTriangleCount(count);
  const mesh = new MeshBuilder();
  for (let facet = 0; facet < count; facet++) {
    // The normal comes first, and is ignored: the order of the corners says the same.
    for (let corner = 1; corner <= 3; corner++) {
      const at = HEADER_BYTES + facet * FACET_BYTES + corner * VECTOR_BYTES;
      mesh.addVertex(view.getFloat32(at, true), view.getFloat32(at + 4, true), view.getFloat32(at + 8, true));
    }
    mesh.closePolygon(3);
  }
  return mesh.finish();
}

function readText(lines: Lines): TriangleMesh {
  const mesh = new MeshBuilder();
  let corners = 0;
  let inSolid = false;
  for (let words = lines.next(); words; words = lines.next()) {
    const keyword = (words[0].toLowerCase() === 'end' ? words.slice(0, 2).join('') : words[0]).toLowerCase();
    if (keyword === 'vertex') {
      mesh.addVertex(lines.number(words[1]), lines.number(words[2]), lines.number(words[3]));
      corners++;
    } else if (keyword === 'endloop') {
      if (corners < 3) throw lines.error('ends a facet with fewer than three corners');
      mesh.closePolygon(corners);
      corners = 0;
    } else if (corners > 0) throw lines.error(`has ${quoted(words[0])} where "vertex" or "endloop" belongs`);
    else if (keyword.startsWith('solid') || keyword === 'facet') inSolid = true;
    else if (keyword.startsWith('endsolid')) inSolid = false;
  }
  if (inSolid || corners > 0) throw new SiltError('it is cut short before "endsolid"');
  return mesh.finish();
}
