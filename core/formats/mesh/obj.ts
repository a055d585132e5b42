import { GROUP, MATERIAL_NAME, MESH_COLOR, NORMAL, OBJECT_NAME, UV } from '../../attributes/mesh';
import { SiltError } from '../../errors';
import type { TriangleMesh } from '../../geometry/mesh';
import { decodeLeniently } from '../text';
import { MeshBuilder } from './builder';
import { type LayerReader, NameRuns } from './layers';
import { Lines, quoted } from './lines';
import { ObjColors, polypaintOf } from './obj-colors';
import { cornerNumbers, ObjCornerValues } from './obj-corners';

/** Windows programs print a number that is not finite as 1.#INF or -1.#IND, which must not pass for 1 or -1. */
const COMMENT = /(?<!\d\.)#|#(?!IN[DF]|[QS]NAN)/i;
/** What exporters write where a face has no group or no material. */
const NO_NAME = ['off', '(null)'];

export function readObj(bytes: Uint8Array, layers: LayerReader): TriangleMesh {
  // ZBrush ends its files with one zero byte; an interrupted download leaves many where the rest should be.
  const text = decodeLeniently(bytes).replace(/\0(\r?\n)?$/, '');
  if (text.includes('\0')) throw new SiltError('it holds binary data, but an OBJ file is text');
  const lines = new Lines(text);
  const mesh = new MeshBuilder(layers, { firstIndex: 1 });
  const colors = new ObjColors();
  const [uvs, normals] = [new ObjCornerValues('UV', 2, lines), new ObjCornerValues('normal', 3, lines)];
  const [objects, groups, materials] = [new NameRuns(), new NameRuns(), new NameRuns()];
  for (let words = nextStatement(lines); words; words = nextStatement(lines)) {
    const keyword = words[0].toLowerCase();
    if (keyword === 'v') {
      colors.readVertex(mesh.vertexCount, words);
      mesh.addVertex(lines.number(words[1]), lines.number(words[2]), lines.number(words[3]));
    } else if (keyword === 'f') mesh.addPolygon(readFace(words.slice(1), mesh, lines, uvs, normals));
    else if (keyword === 'vt') uvs.readValue(words);
    else if (keyword === 'vn') normals.readValue(words);
    else if (keyword === 'g') groups.start(nameOn(lines), mesh.faceCount);
    else if (keyword === 'usemtl') materials.start(nameOn(lines), mesh.faceCount);
    else if (keyword === 'o') objects.start(nameOn(lines), mesh.faceCount);
    else if (keyword === 'surf') throw lines.error('starts a free-form surface, which must be exported as polygons');
  }
  mesh.addLayer(UV, () => uvs.layer(mesh.cornerCount));
  mesh.addLayer(NORMAL, () => normals.layer(mesh.cornerCount));
  mesh.addLayer(MESH_COLOR, () => {
    const values = colors.finish(mesh.vertexCount) ?? polypaintOf(text, mesh.vertexCount);
    return values && { mapping: 'point', values };
  });
  mesh.addLayer(GROUP, () => groups.layer(mesh.faceCount));
  mesh.addLayer(MATERIAL_NAME, () => materials.layer(mesh.faceCount));
  mesh.addLayer(OBJECT_NAME, () => objects.layer(mesh.faceCount));
  return mesh.finish();
}

/** A name may hold spaces and a #, as 3ds Max's "Material #25" does, so only a # that stands alone starts a comment. */
function nameOn(lines: Lines): string {
  const name = lines.rest.split(/(?:^|\s)#(?:\s|$)/, 1)[0].trim();
  return NO_NAME.includes(name) ? '' : name;
}

/** A backslash carries a line of numbers over to the next line; elsewhere it may just end a Windows path. */
function nextStatement(lines: Lines): string[] | undefined {
  const words = lines.next(COMMENT);
  while (words?.at(-1)?.endsWith('\\') && /^(v[tn]?|f)$/i.test(words[0])) {
    const last = words.pop()?.slice(0, -1);
    if (last) words.push(last);
    for (const word of lines.next(COMMENT) ?? []) words.push(word);
  }
  return words;
}

function readFace(
  corners: string[],
  { vertexCount: verticesSoFar, cornerCount }: MeshBuilder,
  lines: Lines,
  uvs: ObjCornerValues,
  normals: ObjCornerValues,
): number[] {
  if (lines.isUnfinished && (corners.length < 3 || slashesIn(corners[corners.length - 1]) < slashesIn(corners[0]))) {
    throw lines.error('is cut short');
  }
  return corners.map((corner, k) => {
    const numbers = cornerNumbers(corner);
    if (!numbers?.[0]) throw lines.error(`has ${quoted(corner)} where a vertex number belongs`);
    const index = numbers[0];
    if (index < -verticesSoFar) throw lines.error(`counts back ${-index} vertices, but ${verticesSoFar} precede it`);
    uvs.readCorner(cornerCount + k, numbers[1]);
    normals.readCorner(cornerCount + k, numbers[2]);
    return index < 0 ? verticesSoFar + index : index - 1;
  });
}

function slashesIn(corner: string): number {
  return corner.split('/').length - 1;
}
