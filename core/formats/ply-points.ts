import type { ParticleFrame } from './particles';

const COLUMNS = [
  ...['x', 'y', 'z', 'vx', 'vy', 'vz', 'radius'].map((name) => `float ${name}`),
  'uint id',
  ...['red', 'green', 'blue'].map((name) => `uchar ${name}`),
];
const ROW_BYTES = 35;

/** One frame as a binary PLY file with a vertex for each particle. */
export function encodePlyPoints({ ids, positions, velocities, radii, colors }: ParticleFrame): Uint8Array {
  const lines = [
    'ply',
    'format binary_little_endian 1.0',
    `element vertex ${ids.length}`,
    ...COLUMNS.map((column) => `property ${column}`),
    'end_header',
  ];
  const header = new TextEncoder().encode(`${lines.join('\n')}\n`);
  const file = new Uint8Array(header.length + ROW_BYTES * ids.length);
  file.set(header);

  const view = new DataView(file.buffer);
  for (let particle = 0, row = header.length; particle < ids.length; particle++, row += ROW_BYTES) {
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(row + 4 * axis, positions[3 * particle + axis], true);
      view.setFloat32(row + 12 + 4 * axis, velocities[3 * particle + axis], true);
      view.setUint8(row + 32 + axis, colors[3 * particle + axis]);
    }
    view.setFloat32(row + 24, radii[particle], true);
    view.setUint32(row + 28, ids[particle], true);
  }
  return file;
}
