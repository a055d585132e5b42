import { Primitive } from '@gltf-transform/core';
import { SiltError } from '../../../errors';
import { packLinearColor } from '../../../geometry/color';
import { type BuiltMesh, MeshBuilder } from '../builder';
import type { Influence } from '../deform';
import { floatsOf } from './accessors';

const { TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN } = Primitive.Mode;

export function vertexCountOf(primitive: Primitive): number {
  return primitive.getAttribute('POSITION')?.getCount() ?? 0;
}

/** None for points and lines. */
export function triangleCountOf(primitive: Primitive): number {
  const mode = primitive.getMode();
  const position = primitive.getAttribute('POSITION');
  if (!position || ![TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN].includes(mode)) return 0;
  const cornerCount = (primitive.getIndices() ?? position).getCount();
  const count = mode === TRIANGLES ? cornerCount / 3 : cornerCount - 2;
  if (!Number.isInteger(count)) throw new SiltError(`${cornerCount} corners do not make whole triangles`);
  return Math.max(count, 0);
}

/** The values of an attribute of the primitive or of one of its morph targets, or none if it is absent. */
export function attributeOf(
  primitive: Primitive,
  semantic: string,
  sizes: number[],
  owner: Pick<Primitive, 'getAttribute'> = primitive,
): Float32Array {
  const accessor = owner.getAttribute(semantic);
  if (!accessor) return new Float32Array();
  if (accessor.getCount() !== vertexCountOf(primitive)) {
    throw new SiltError(`a mesh of ${vertexCountOf(primitive)} vertices has ${accessor.getCount()} of ${semantic}`);
  }
  return floatsOf(accessor, `${semantic} entries`, ...sizes);
}

export function buildPrimitive(primitive: Primitive): BuiltMesh {
  const mesh = new MeshBuilder();
  mesh.addVertices(attributeOf(primitive, 'POSITION', [3]));
  const { vertexCount } = mesh;
  const indices = primitive.getIndices()?.getArray();
  const vertexAt = (corner: number): number => {
    const vertex = indices ? indices[corner] : corner;
    if (vertex >= 0 && vertex < vertexCount) return vertex;
    throw new SiltError(`a face uses vertex ${vertex}, but its mesh has ${vertexCount}`);
  };
  const [mode, triangleCount] = [primitive.getMode(), triangleCountOf(primitive)];
  for (let triangle = 0; triangle < triangleCount; triangle++) mesh.addPolygon(cornersOf(mode, triangle).map(vertexAt));
  const colors = attributeOf(primitive, 'COLOR_0', [3, 4]);
  const width = colors.length / vertexCount;
  const packed = (_: number, v: number): number =>
    packLinearColor(colors[width * v], colors[width * v + 1], colors[width * v + 2]);
  if (width > 0) mesh.paintVertices(new Uint32Array(vertexCount).map(packed));
  return mesh.finishPiece();
}

/** By the number of the joint in its skin. */
export function influencesOf(primitive: Primitive): Map<number, Influence> {
  const influences = new Map<number, { vertices: number[]; weights: number[] }>();
  for (const semantic of primitive.listSemantics().filter((name) => /^JOINTS_\d+$/.test(name))) {
    const joints = attributeOf(primitive, semantic, [4]);
    for (const [slot, weight] of attributeOf(primitive, semantic.replace('JOINTS', 'WEIGHTS'), [4]).entries()) {
      if (weight === 0) continue;
      const influence = influences.get(joints[slot]) ?? { vertices: [], weights: [] };
      influences.set(joints[slot], influence);
      influence.vertices.push(slot >>> 2);
      influence.weights.push(weight);
    }
  }
  return influences;
}

function cornersOf(mode: number, triangle: number): number[] {
  if (mode === TRIANGLES) return [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
  if (mode === TRIANGLE_FAN) return [0, triangle + 1, triangle + 2];
  const odd = triangle % 2;
  return [triangle + odd, triangle + 1 - odd, triangle + 2];
}
