import { SiltError } from '../../errors';
import type { TriangleMesh } from '../../geometry/mesh';
import { decodeLeniently } from '../text';
import { MeshBuilder } from './builder';
import { Lines, quoted } from './lines';
import { ObjColors, polypaintOf } from './obj-colors';

/** Windows programs print a number that is not finite as 1.#INF or -1.#IND, which must not pass for 1 or -1. */
const COMMENT = /(?<!\d\.)#|#(?!IN[DF]|[QS]NAN)/i;
const CORNER = /^([-+]?\d+)(\/[-+]?\d*){0,2}$/;

export function readObj(bytes: Uint8Array): TriangleMesh {
  // ZBrush ends its files with one zero byte; an interrupted download leaves many where the rest should be.
  const text = decodeLeniently(bytes).replace(/\0(\r?\n)?$/, '');
  if (text.includes('\0')) throw new SiltError('it holds binary data, but an OBJ file is text');
  const lines = new Lines(text);
  const mesh = new MeshBuilder(1);
  const paint = new ObjColors();
  for (let words = nextStatement(lines); words; words = nextStatement(lines)) {
    const keyword = words[0].toLowerCase();
    if (keyword === 'v') {
      paint.readVertex(mesh.vertexCount, words);
      mesh.addVertex(lines.number(words[1]), lines.number(words[2]), lines.number(words[3]));
    } else if (keyword === 'f') {
      const corners = readFace(words.slice(1), mesh.vertexCount, lines);
      // Some exporters list a loose edge as a face.
      if (corners.length >= 3) mesh.addPolygon(corners);
    } else if (keyword === 'surf') throw lines.error('starts a free-form surface, which must be exported as polygons');
  }
  mesh.paintVertices(paint.finish(mesh.vertexCount) ?? polypaintOf(text, mesh.vertexCount));
  return mesh.finish();
}

/** A backslash carries a vertex or a face over to the next line; elsewhere it may just end a Windows path. */
function nextStatement(lines: Lines): string[] | undefined {
  const words = lines.next(COMMENT);
  while (words?.at(-1)?.endsWith('\\') && /^[vf]$/i.test(words[0])) {
    const last = words.pop()?.slice(0, -1);
    if (last) words.push(last);
    for (const word of lines.next(COMMENT) ?? []) words.push(word);
  }
  return words;
}

function readFace(corners: string[], verticesSoFar: number, lines: Lines): number[] {
  if (lines.isUnfinished && (corners.length < 3 || slashesIn(corners[corners.length - 1]) < slashesIn(corners[0]))) {
    throw lines.error('is cut short');
  }
  return corners.map((corner) => {
    const index = Number(CORNER.exec(corner)?.[1]);
    if (!index) throw lines.error(`has ${quoted(corner)} where a vertex number belongs`);
    if (index < -verticesSoFar) throw lines.error(`counts back ${-index} vertices, but ${verticesSoFar} precede it`);
    return index < 0 ? verticesSoFar + index : index - 1;
  });
}

function slashesIn(corner: string): number {
  return corner.split('/').length - 1;
}
