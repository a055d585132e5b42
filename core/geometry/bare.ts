/** Geometry without what only renderers need, so that a bake's key ignores an edit to UVs, colours or names. */

import { derive } from '../animation/track';
import { selectValues } from '../attributes/table';
import { type TriangleMesh, usedVerticesOf } from './mesh';
import { sequence } from './polygons';
import type { Part } from './shape';

/** The vertices that a mesh's triangles use, in order, and its indices counted among them. Absent if all are used. */
export function compactionOf(mesh: TriangleMesh): { kept: Uint32Array; indices: Uint32Array } | undefined {
  const used = usedVerticesOf(mesh);
  if (!used.includes(0)) return undefined;
  const kept = sequence(used.length).filter((vertex) => used[vertex]);
  const renumbered = new Uint32Array(used.length);
  for (let i = 0; i < kept.length; i++) renumbered[kept[i]] = i;
  return { kept, indices: mesh.indices.map((vertex) => renumbered[vertex]) };
}

type BareTriangles = Pick<Part, 'positions' | 'indices'>;

/** Arrays are hashed and uploaded by identity, so a part must give the same ones each time. */
const known = new WeakMap<Part['positions'], BareTriangles>();

/** A part's triangles and motion alone: no polygons, attributes or loose vertices, and the topology that it starts with. */
export function barePart({ positions, indices, pose, primitive }: Part): Part {
  const triangles = known.get(positions) ?? withoutLooseVertices({ positions, indices });
  known.set(positions, triangles);
  return { ...triangles, pose, primitive };
}

function withoutLooseVertices({ positions, indices }: BareTriangles): BareTriangles {
  const compaction = compactionOf({ positions: positions.at(0), indices });
  if (!compaction) return { positions, indices };
  const { kept } = compaction;
  return {
    positions: derive(['used vertices', kept], [positions], (time) => selectValues(positions.at(time), 3, kept)),
    indices: compaction.indices,
  };
}
