import { MESH_COLOR, NORMAL, OBJECT_NAME } from '../../attributes/mesh';
import { SiltError } from '../../errors';
import { packColor, UNPAINTED } from '../../geometry/color';
import type { TriangleMesh } from '../../geometry/mesh';
import { counted } from '../../wording';
import { decodeLeniently } from '../text';
import { MeshBuilder } from './builder';
import { type LayerReader, type MeshLayer, NameRuns } from './layers';
import { checkTriangleCount } from './limits';
import { Lines, quoted } from './lines';
import { NumberList } from './number-list';

const COUNT_OFFSET = 80;
const HEADER_BYTES = 84;
const FACET_BYTES = 50;
const VECTOR_BYTES = 12;
const COLOR_OFFSET = 48;
const COLOR_FLAG = 0x8000;
const SNIFFED_BYTES = 1024;

export function readStl(bytes: Uint8Array, layers: LayerReader): TriangleMesh {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const declared = bytes.length >= HEADER_BYTES ? view.getUint32(COUNT_OFFSET, true) : undefined;
  const room = (bytes.length - HEADER_BYTES) / FACET_BYTES;
  // Binary headers often start with "solid" too, so the size is checked first.
  if (declared !== room && looksLikeText(bytes)) return readText(new Lines(decodeLeniently(bytes)), layers);
  if (declared === undefined) throw new SiltError('it is cut short within its header');
  if (declared > room) {
    throw new SiltError(`it is cut short or is not STL, with ${Math.floor(room)} of ${counted(declared, 'triangle')}`);
  }
  if (room >= declared + 1 && bytes.subarray(HEADER_BYTES + declared * FACET_BYTES).some((byte) => byte !== 0)) {
    throw new SiltError(`it holds more than the ${counted(declared, 'triangle')} that its header declares`);
  }
  return readBinary(view, declared, layers);
}

function looksLikeText(bytes: Uint8Array): boolean {
  const opening = decodeLeniently(bytes.subarray(0, SNIFFED_BYTES));
  return /^\s*solid/im.test(opening) && !opening.includes('\0');
}

function readBinary(view: DataView, count: number, layers: LayerReader): TriangleMesh {
  checkTriangleCount(count);
  const mesh = new MeshBuilder(layers);
  const normals = new Float32Array(3 * count);
  for (let facet = 0; facet < count; facet++) {
    const start = HEADER_BYTES + facet * FACET_BYTES;
    for (let axis = 0; axis < 3; axis++) normals[3 * facet + axis] = view.getFloat32(start + 4 * axis, true);
    for (let corner = 1; corner <= 3; corner++) {
      const at = start + corner * VECTOR_BYTES;
      mesh.addVertex(view.getFloat32(at, true), view.getFloat32(at + 4, true), view.getFloat32(at + 8, true));
    }
    mesh.closePolygon(3);
  }
  mesh.addLayer(NORMAL, () => ({ mapping: 'face', values: normals }));
  mesh.addLayer(MESH_COLOR, () => facetColors(view, count));
  return mesh.finish();
}

/**
 * A facet's last two bytes may hold five bits each of three channels. Materialise puts "COLOR=" and a default in the
 * header, has red lowest, and sets the top bit for that default. VisCAM has blue lowest, and sets the bit for a colour.
 */
function facetColors(view: DataView, count: number): MeshLayer | undefined {
  const header = new Uint8Array(view.buffer, view.byteOffset, COUNT_OFFSET);
  const mark = String.fromCharCode(...header).indexOf('COLOR=');
  const [red, green, blue] = [6, 7, 8].map((k) => header[mark + k] / 255);
  const values = new Uint32Array(count).map((_, facet) => {
    const bits = view.getUint16(HEADER_BYTES + facet * FACET_BYTES + COLOR_OFFSET, true);
    const [low, middle, high] = [(bits & 31) / 31, ((bits >> 5) & 31) / 31, ((bits >> 10) & 31) / 31];
    if (mark < 0) return bits & COLOR_FLAG ? packColor(high, middle, low) : UNPAINTED;
    return bits & COLOR_FLAG ? packColor(red, green, blue) : packColor(low, middle, high);
  });
  return values.some((color) => color !== UNPAINTED) ? { mapping: 'face', values } : undefined;
}

function readText(lines: Lines, layers: LayerReader): TriangleMesh {
  const mesh = new MeshBuilder(layers);
  const normals = new NumberList(Float32Array);
  const solids = new NameRuns();
  let facet: string[] = [];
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
      for (let axis = 0; axis < 3; axis++) normals.push(Number(facet[2 + axis]));
      [corners, facet] = [0, []];
    } else if (corners > 0) throw lines.error(`has ${quoted(words[0])} where "vertex" or "endloop" belongs`);
    else if (keyword === 'facet') [inSolid, facet] = [true, words];
    else if (keyword.startsWith('solid')) {
      inSolid = true;
      solids.start(lines.rest, mesh.faceCount);
    } else if (keyword.startsWith('endsolid')) inSolid = false;
  }
  if (inSolid || corners > 0) throw new SiltError('it is cut short before "endsolid"');
  mesh.addLayer(NORMAL, () => ({ mapping: 'face', values: normals.view() }));
  mesh.addLayer(OBJECT_NAME, () => solids.layer(mesh.faceCount));
  return mesh.finish();
}
