/** The contacts of cloth's edges and faces, which wgsl/lib/cloth/element_contact.wgsl describes. */
import { SolverFault } from '../fault';
import { bindingLimit, type ResourceSet } from '../gpu/resources';
import { hasFiniteColliders } from '../shaders/features';
import { layoutOf, StructArray, sizeOf } from '../shaders/layout';
import type { World } from '../world';
import type { ClothConstraint } from './cloth-constraints';

export type ElementContactCounts = Record<'edgeContacts' | 'colliderContacts', number>;

/** Makes the buffers `edgeContacts` and `colliderContacts`, and fills in the vertices of each element. */
export function createElementContacts(
  resources: ResourceSet,
  world: World,
  edges: ClothConstraint[],
  faces: StructArray,
): ElementContactCounts {
  const counts = {
    edgeContacts: edges.length,
    colliderContacts: hasFiniteColliders(world) ? edges.length + faces.count : 0,
  };
  for (const [name, count] of Object.entries(counts)) {
    if (count * sizeOf('ElementContact') > bindingLimit(resources.device)) {
      throw new SolverFault('capacity', `${faces.count} triangles of cloth are more than this adapter can collide`);
    }
    const contacts = new StructArray(layoutOf('ElementContact'), count);
    for (let index = 0; index < count; index++) {
      const [a, b, c = b] = edges[index]?.vertices ?? faces.get(index - edges.length, 'corners');
      contacts.set(index, { vertices: [a, b, c, c] });
    }
    resources.createBuffer(name, contacts.buffer);
  }
  return counts;
}
