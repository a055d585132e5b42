import { SiltError } from '../../errors';
import type { TriangleMesh } from '../../geometry/mesh';
import { decodeLeniently, encodingOf } from '../text';
import { MeshBuilder } from './builder';
import type { LayerReader } from './layers';
import { checkTriangleCount, checkVertexCount } from './limits';
import { Lines, quoted } from './lines';
import { endOfHeader, LONGEST_HEADER, type PlyElement, type PlyProperty, readPlyHeader } from './ply-header';
import { PlyLayers } from './ply-layers';
import { binaryValues, type PlyValues, textValues } from './ply-values';

const AXES = ['x', 'y', 'z'];
const CORNER_LISTS = ['vertex_indices', 'vertex_index'];

export function readPly(bytes: Uint8Array, layers: LayerReader): TriangleMesh {
  const { elements, values } = open(bytes);
  const mesh = new MeshBuilder(layers);
  let vertexLayers: PlyLayers | undefined;
  for (const element of elements) {
    if (element.count === 0 || element.properties.length === 0) continue;
    if (element.count > bytes.length) {
      throw new SiltError(`it is cut short, with no room for ${element.count} of ${quoted(element.name)}`);
    }
    if (element.name === 'vertex') vertexLayers = readVertices(element, values, mesh);
    else if (element.name === 'tristrips') readCornerLists(element, values, (corners) => addStrips(corners, mesh));
    else if (element.name === 'face') readFaces(element, values, mesh);
    else skipElement(element, values);
  }
  if (!values.isExhausted()) throw new SiltError('it holds more data than its header declares');
  // These come last, so that where faces and vertices both have colours or UVs, the faces' are the first set.
  vertexLayers?.addTo(mesh, 'point');
  return mesh.finish();
}

function open(bytes: Uint8Array): { elements: PlyElement[]; values: PlyValues } {
  const opening = bytes.subarray(0, LONGEST_HEADER);
  const { format, elements } = readPlyHeader(new Lines(decodeLeniently(opening)));
  if (format === 'ascii') {
    const lines = new Lines(decodeLeniently(bytes));
    readPlyHeader(lines);
    return { elements, values: textValues(lines) };
  }
  if (encodingOf(bytes) !== 'utf-8') throw new SiltError('it is a binary file that was saved again as text');
  return { elements, values: binaryValues(bytes.subarray(endOfHeader(opening)), format !== 'binary_big_endian') };
}

function readVertices({ count, properties }: PlyElement, values: PlyValues, mesh: MeshBuilder): PlyLayers {
  const axes = properties.map(({ name, lengthType }) => (lengthType ? -1 : AXES.indexOf(name)));
  const missing = AXES.find((_, axis) => !axes.includes(axis));
  if (missing) throw new SiltError(`its vertices have no ${missing} coordinate`);
  checkVertexCount(count);
  const point = [0, 0, 0];
  const layers = new PlyLayers(properties);
  for (let vertex = 0; vertex < count; vertex++) {
    for (let i = 0; i < properties.length; i++) {
      if (axes[i] >= 0) point[axes[i]] = values.read(properties[i].type);
      else readOther(properties[i], i, values, layers);
    }
    values.endRecord();
    mesh.addVertex(point[0], point[1], point[2]);
    layers.addRecord();
  }
  return layers;
}

function readFaces(element: PlyElement, values: PlyValues, mesh: MeshBuilder): void {
  const layers = readCornerLists(element, values, (corners) => {
    // No corners at all are what a zeroed part of a file reads as.
    if (corners.length === 0) throw new SiltError('a face has no corners');
    mesh.addPolygon(corners);
  });
  layers.addTo(mesh, 'face');
}

function readCornerLists(
  { count, properties }: PlyElement,
  values: PlyValues,
  take: (corners: number[]) => void,
): PlyLayers {
  const list = properties.find(({ name, lengthType }) => lengthType && CORNER_LISTS.includes(name));
  if (!list) throw new SiltError('its faces have no "vertex_indices" list');
  const uvList = properties.find(({ name, lengthType }) => lengthType && name === 'texcoord');
  checkTriangleCount(count);
  const layers = new PlyLayers(properties);
  for (let face = 0; face < count; face++) {
    const corners: number[] = [];
    const uvs: number[] = [];
    for (let i = 0; i < properties.length; i++) {
      if (properties[i] === list) {
        const length = lengthOf(list, values);
        checkVertexCount(length);
        for (let left = length; left > 0; left--) corners.push(values.read(list.type));
      } else if (properties[i] === uvList) {
        const length = lengthOf(uvList, values);
        checkVertexCount(length);
        for (let left = length; left > 0; left--) uvs.push(values.readLeniently(uvList.type));
      } else readOther(properties[i], i, values, layers);
    }
    values.endRecord();
    take(corners);
    layers.addRecord();
    if (uvList) layers.addCornerUvs(uvs, corners.length);
  }
  return layers;
}

function readOther(property: PlyProperty, slot: number, values: PlyValues, layers: PlyLayers): void {
  if (property.lengthType) skipProperty(property, values);
  else layers.record[slot] = values.readLeniently(property.type);
}

/** Strips are separated by -1, and every other triangle in one is listed backwards. */
function addStrips(corners: number[], mesh: MeshBuilder): void {
  let start = 0;
  corners.forEach((corner, i) => {
    const odd = (i - start) % 2;
    if (corner === -1) start = i + 1;
    else if (i - start >= 2) mesh.addPolygon([corners[i - 2 + odd], corners[i - 1 - odd], corner]);
  });
}

function skipElement({ count, properties }: PlyElement, values: PlyValues): void {
  for (let record = 0; record < count; record++) {
    for (const property of properties) skipProperty(property, values);
    values.endRecord();
  }
}

function skipProperty(property: PlyProperty, values: PlyValues): void {
  for (let left = lengthOf(property, values); left > 0; left--) values.readLeniently(property.type);
}

function lengthOf({ name, lengthType }: PlyProperty, values: PlyValues): number {
  const length = lengthType ? values.read(lengthType) : 1;
  if (!Number.isInteger(length) || length < 0) throw new SiltError(`a ${quoted(name)} list has the length ${length}`);
  return length;
}
