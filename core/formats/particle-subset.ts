import type { Values } from './objects';
import type { Particles } from './particles';

/** The particles at these indices, which may repeat. */
export function particlesAt(particles: Particles, indices: Uint32Array): Particles {
  const { ids, positions, velocities, radii, colors, materials, ages, stresses, plasticStrains } = particles;
  const { length } = indices;
  return {
    ids: gather(ids, indices, new Uint32Array(length)),
    positions: gather(positions, indices, new Float32Array(3 * length)),
    velocities: gather(velocities, indices, new Float32Array(3 * length)),
    radii: gather(radii, indices, new Float32Array(length)),
    colors: gather(colors, indices, new Uint8Array(3 * length)),
    materials: gather(materials, indices, new Uint8Array(length)),
    ages: gather(ages, indices, new Float32Array(length)),
    stresses: gather(stresses, indices, new Float32Array(length)),
    plasticStrains: gather(plasticStrains, indices, new Float32Array(length)),
  };
}

/** With no materials named, all of them. */
export function particlesOf(particles: Particles, materials: number[]): Particles {
  if (materials.length === 0) return particles;
  const indices = particles.ids.map((_, index) => index);
  return particlesAt(
    particles,
    indices.filter((index) => materials.includes(particles.materials[index])),
  );
}

function gather<Result extends Values>(source: Values, indices: Uint32Array, result: Result): Result {
  const width = result.length / indices.length;
  for (let index = 0, to = 0; index < indices.length; index++) {
    for (let from = width * indices[index], end = from + width; from < end; from++) result[to++] = source[from];
  }
  return result;
}
