import { SiltError } from '../../errors';
import type { TriangleMesh } from '../../geometry/mesh';
import { decodeLeniently, encodingOf } from '../text';
import { MeshBuilder } from './builder';
import { checkTriangleCount, checkVertexCount } from './limits';
import { Lines, quoted } from './lines';
import { PlyColors } from './ply-colors';
import { type Element, endOfHeader, LONGEST_HEADER, type Property, readPlyHeader } from './ply-header';
import { binaryValues, textValues, type Values } from './ply-values';

const AXES = ['x', 'y', 'z'];
const CORNER_LISTS = ['vertex_indices', 'vertex_index'];

export function readPly(bytes: Uint8Array): TriangleMesh {
  const { elements, values } = open(bytes);
  const mesh = new MeshBuilder();
  for (const element of elements) {
    if (element.count === 0 || element.properties.length === 0) continue;
    if (element.count > bytes.length) {
      throw new SiltError(`it is cut short, with no room for ${element.count} of ${quoted(element.name)}`);
    }
    if (element.name === 'vertex') readVertices(element, values, mesh);
    else if (element.name === 'face')
      readCornerLists(element, values, (corners, color) => addFace(corners, color, mesh));
    else if (element.name === 'tristrips') readCornerLists(element, values, (corners) => addStrips(corners, mesh));
    else skipElement(element, values);
  }
  if (!values.isExhausted()) throw new SiltError('it holds more data than its header declares');
  return mesh.finish();
}

function open(bytes: Uint8Array): { elements: Element[]; values: Values } {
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

function readVertices({ count, properties }: Element, values: Values, mesh: MeshBuilder): void {
  const axes = properties.map(({ name, lengthType }) => (lengthType ? -1 : AXES.indexOf(name)));
  const missing = AXES.find((_, axis) => !axes.includes(axis));
  if (missing) throw new SiltError(`its vertices have no ${missing} coordinate`);
  checkVertexCount(count);
  const point = [0, 0, 0];
  const paint = PlyColors.of(properties);
  const colors: number[] = [];
  for (let vertex = 0; vertex < count; vertex++) {
    for (let i = 0; i < properties.length; i++) {
      if (axes[i] >= 0) point[axes[i]] = values.read(properties[i].type);
      else if (!paint?.read(properties[i], values)) skipProperty(properties[i], values);
    }
    values.endRecord();
    mesh.addVertex(point[0], point[1], point[2]);
    if (paint) colors.push(paint.latest());
  }
  if (paint) mesh.paintVertices(colors);
}

function readCornerLists(
  { count, properties }: Element,
  values: Values,
  take: (corners: number[], color?: number) => void,
): void {
  const list = properties.find(({ name, lengthType }) => lengthType && CORNER_LISTS.includes(name));
  if (!list) throw new SiltError('its faces have no "vertex_indices" list');
  checkTriangleCount(count);
  const paint = PlyColors.of(properties);
  for (let face = 0; face < count; face++) {
    const corners: number[] = [];
    for (const property of properties) {
      if (property === list) {
        const length = lengthOf(list, values);
        checkVertexCount(length);
        for (let left = length; left > 0; left--) corners.push(values.read(list.type));
      } else if (!paint?.read(property, values)) skipProperty(property, values);
    }
    values.endRecord();
    take(corners, paint?.latest());
  }
}

function addFace(corners: number[], color: number | undefined, mesh: MeshBuilder): void {
  // Some exporters list a loose edge as a face. No corners at all are what a zeroed part of a file reads as.
  if (corners.length === 0) throw new SiltError('a face has no corners');
  if (corners.length < 3) return;
  mesh.addPolygon(corners, color === undefined ? undefined : corners.map(() => color));
}

/** Strips are parted by -1, and every other triangle in one is listed backwards. */
function addStrips(corners: number[], mesh: MeshBuilder): void {
  let start = 0;
  corners.forEach((corner, i) => {
    const odd = (i - start) % 2;
    if (corner === -1) start = i + 1;
    else if (i - start >= 2) mesh.addPolygon([corners[i - 2 + odd], corners[i - 1 - odd], corner]);
  });
}

function skipElement({ count, properties }: Element, values: Values): void {
  for (let record = 0; record < count; record++) {
    for (const property of properties) skipProperty(property, values);
    values.endRecord();
  }
}

function skipProperty(property: Property, values: Values): void {
  for (let left = lengthOf(property, values); left > 0; left--) values.skip(property.type);
}

function lengthOf({ name, lengthType }: Property, values: Values): number {
  const length = lengthType ? values.read(lengthType) : 1;
  if (!Number.isInteger(length) || length < 0) throw new SiltError(`a ${quoted(name)} list has the length ${length}`);
  return length;
}
