/** The contacts of cloth's edges and faces with colliders. */
import { SolverFault } from '../fault';
import { bindingLimit } from '../gpu/buffers';
import { BYTES, Records } from '../layout';
import type { World } from '../world';
import type { Constraint } from './cloth-constraints';

/** Nothing of the ground can come between a cloth's vertices. */
export function canSnag({ colliders, meshColliders }: World): boolean {
  return meshColliders.length > 0 || colliders.some(({ kind }) => kind !== 'ground');
}

/** The corners of lib/snag.wgsl, for every edge and then every face. */
export function packSnags(device: GPUDevice, edges: Constraint[], triangles: ArrayBuffer): Records {
  const faces = new Records(BYTES.triangle, triangles);
  if ((edges.length + faces.count) * BYTES.snag > bindingLimit(device)) {
    throw new SolverFault('capacity', `${faces.count} triangles of cloth are more than this adapter can collide`);
  }
  const snags = Records.allocate(BYTES.snag, edges.length + faces.count);
  for (const [index, { vertices }] of edges.entries()) snags.integers.set([...vertices, vertices[1]], snags.at(index));
  for (let face = 0; face < faces.count; face++) {
    snags.integers.set(faces.integers.subarray(faces.at(face), faces.at(face) + 3), snags.at(edges.length + face));
  }
  return snags;
}
