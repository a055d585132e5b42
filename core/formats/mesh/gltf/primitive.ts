import { Primitive } from '@gltf-transform/core';
import { MATERIAL_NAME, MESH_COLOR, NORMAL, UV } from '../../../attributes/mesh';
import { selectElements, selectValues } from '../../../attributes/table';
import { SiltError } from '../../../errors';
import { compactionOf } from '../../../geometry/bare';
import { packColors, packLinearColor } from '../../../geometry/color';
import type { TriangleMesh } from '../../../geometry/mesh';
import { MeshBuilder } from '../builder';
import type { Influence } from '../deform';
import { type LayerReader, withName } from '../layers';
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

export interface PrimitiveMesh {
  mesh: TriangleMesh;
  /** Which of the primitive's vertices the mesh has, unless it has them all. */
  kept?: Uint32Array;
}

export function buildPrimitive(primitive: Primitive, layers: LayerReader): PrimitiveMesh {
  const mesh = new MeshBuilder(layers);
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
  addLayers(mesh, primitive);
  const whole = withName(mesh.finish(), MATERIAL_NAME, primitive.getMaterial()?.getName() ?? '');
  return sharesVertices(primitive) ? withoutLooseVertices(whole) : { mesh: whole };
}

function addLayers(mesh: MeshBuilder, primitive: Primitive): void {
  const setsOf = (prefix: string): string[] =>
    primitive
      .listSemantics()
      .filter((semantic) => semantic.startsWith(prefix))
      .sort((a, b) => Number(a.slice(prefix.length)) - Number(b.slice(prefix.length)));
  for (const semantic of setsOf('TEXCOORD_')) {
    // glTF's v points down the image.
    const flip = (value: number, i: number): number => (i % 2 === 1 ? 1 - value : value);
    mesh.addLayer(UV, () => ({ mapping: 'point', values: attributeOf(primitive, semantic, [2]).map(flip) }));
  }
  if (primitive.getAttribute('NORMAL')) {
    mesh.addLayer(NORMAL, () => ({ mapping: 'point', values: attributeOf(primitive, 'NORMAL', [3]) }));
  }
  for (const semantic of setsOf('COLOR_')) {
    mesh.addLayer(MESH_COLOR, () => {
      const channels = attributeOf(primitive, semantic, [3, 4]);
      return { mapping: 'point', values: packColors(channels, channels.length / mesh.vertexCount, packLinearColor) };
    });
  }
}

/** Some exporters give all their primitives one list of vertices. Those that one leaves out are not loose, but another's. */
function sharesVertices(primitive: Primitive): boolean {
  const users = primitive.getAttribute('POSITION')?.listParents() ?? [];
  return users.some((user) => user instanceof Primitive && user !== primitive);
}

function withoutLooseVertices(mesh: TriangleMesh): PrimitiveMesh {
  const compaction = compactionOf(mesh);
  if (!compaction) return { mesh };
  const { kept, indices } = compaction;
  const attributes = mesh.attributes?.map((column) =>
    column.domain === 'point' ? selectElements(column, kept) : column,
  );
  return { mesh: { positions: selectValues(mesh.positions, 3, kept), indices, attributes }, kept };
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
