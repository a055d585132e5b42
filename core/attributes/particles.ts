/** Operations on sets of particles. They treat every column alike, so none of them names a channel. */
import { type AttributeDeclaration, type ParticleSet, pointAttribute, STORAGE } from '../../kernels/attribute';
import { type AttributeArray, type AttributeTable, attributeNamed, selectElements, selectValues } from './table';

export { type ParticleSet, pointAttribute } from '../../kernels/attribute';

export { MATERIAL } from '../../kernels/channels';

export const NO_PARTICLES: ParticleSet = {
  ids: new Uint32Array(),
  positions: new Float32Array(),
  velocities: new Float32Array(),
  attributes: [],
};

interface ArrayByStorage {
  float32: Float32Array;
  uint32: Uint32Array;
  uint8: Uint8Array;
}

/** One attribute of particles or of a mesh's vertices. If they have no such column, it reads as zeros. */
export function valuesOf<Declaration extends AttributeDeclaration>(
  { positions, attributes }: { positions: Float32Array; attributes?: AttributeTable },
  { name, storage, width }: Declaration,
): ArrayByStorage[Declaration['storage']] {
  const values = attributeNamed(attributes, name)?.values ?? new STORAGE[storage]((width * positions.length) / 3);
  return values as ArrayByStorage[Declaration['storage']];
}

/** The particles at these indices, which may repeat, in new arrays. */
export function particlesAt(
  { ids, positions, velocities, attributes }: ParticleSet,
  indices: Uint32Array,
): ParticleSet {
  return {
    ids: selectValues(ids, 1, indices),
    positions: selectValues(positions, 3, indices),
    velocities: selectValues(velocities, 3, indices),
    attributes: attributes.map((attribute) => selectElements(attribute, indices)),
  };
}

/** The particles for whose index `isKept` is true, in their order. */
export function filterParticles(particles: ParticleSet, isKept: (index: number) => boolean): ParticleSet {
  return particlesAt(particles, particles.ids.map((_, index) => index).filter(isKept));
}

/** One set after the other. Where only one of them has a column, the other's particles get zeros. */
export function joinParticles(first: ParticleSet, second: ParticleSet): ParticleSet {
  return insertParticles(first, second, new Uint32Array(second.ids.length).fill(first.ids.length));
}

/** Like `joinParticles`, but in ascending order of id, which `sorted` must be in already. */
export function mergeParticles(sorted: ParticleSet, others: ParticleSet): ParticleSet {
  const order = others.ids.map((_, index) => index).sort((a, b) => others.ids[a] - others.ids[b]);
  const added = particlesAt(others, order);
  let place = 0;
  const places = added.ids.map((id) => {
    while (place < sorted.ids.length && sorted.ids[place] < id) place++;
    return place;
  });
  return insertParticles(sorted, added, places);
}

/** Puts each added particle before the one of `base` at its place. The places are in ascending order. */
function insertParticles(base: ParticleSet, added: ParticleSet, places: Uint32Array): ParticleSet {
  const count = base.ids.length + added.ids.length;
  const fill = <Values extends AttributeArray>(all: Values, width: number, old: Values, fresh: Values): Values => {
    let copied = 0;
    for (const [k, place] of places.entries()) {
      if (place > copied) all.set(old.subarray(width * copied, width * place), width * (copied + k));
      for (let axis = 0; axis < width; axis++) all[width * (place + k) + axis] = fresh[width * k + axis];
      copied = place;
    }
    all.set(old.subarray(width * copied), width * (copied + places.length));
    return all;
  };
  const headers = [
    ...base.attributes,
    ...added.attributes.filter(({ name }) => !attributeNamed(base.attributes, name)),
  ];
  return {
    ids: fill(new Uint32Array(count), 1, base.ids, added.ids),
    positions: fill(new Float32Array(3 * count), 3, base.positions, added.positions),
    velocities: fill(new Float32Array(3 * count), 3, base.velocities, added.velocities),
    attributes: headers.map((header) => {
      const column = pointAttribute(header, count);
      fill(column.values, header.width, valuesOf(base, header), valuesOf(added, header));
      return column;
    }),
  };
}
