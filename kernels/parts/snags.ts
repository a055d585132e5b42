/** The contacts of cloth's edges and faces. */
import { SolverFault } from '../fault';
import { type BufferSet, bindingLimit } from '../gpu/buffers';
import { BYTES, Records } from '../layout';
import type { World } from '../world';
import type { Constraint } from './cloth-constraints';

/** Nothing of the ground can come between a cloth's vertices. */
export function canSnag({ colliders, meshColliders }: World): boolean {
  return meshColliders.length > 0 || colliders.some(({ kind }) => kind !== 'ground');
}

/** How many snags each buffer has. */
export interface SnagCounts {
  selfSnags: number;
  colliderSnags: number;
}

/** Makes the buffers of lib/snag.wgsl, with their corners. */
export function createSnags(buffers: BufferSet, world: World, edges: Constraint[], triangles: ArrayBuffer): SnagCounts {
  const faces = new Records(BYTES.triangle, triangles);
  const counts = { selfSnags: edges.length, colliderSnags: canSnag(world) ? edges.length + faces.count : 0 };
  for (const [name, count] of Object.entries(counts)) {
    if (count * BYTES.snag > bindingLimit(buffers.device)) {
      throw new SolverFault('capacity', `${faces.count} triangles of cloth are more than this adapter can collide`);
    }
    const snags = Records.allocate(BYTES.snag, count);
    for (let index = 0; index < count; index++) {
      const at = faces.at(index - edges.length);
      const [a, b, c = b] = edges[index]?.vertices ?? faces.integers.subarray(at, at + 3);
      snags.integers.set([a, b, c, c], snags.at(index));
    }
    buffers.create(name, snags.buffer);
  }
  return counts;
}
