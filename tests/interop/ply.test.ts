import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodePlyPoints } from '../../core/formats/ply-points';
import { temporaryFolder } from '../support/folders';
import { randomFrame } from '../support/particle-files';
import { hasReaders, readPlyWithReference } from '../support/python';

function columnsOf(values: Iterable<number>, ...names: string[]) {
  return names.map((name, column) => [name, [...values].filter((_, index) => index % names.length === column)]);
}

test.skipIf(!hasReaders).each([0, 1, 500])('plyfile reads every column of %d particles', (count) => {
  const frame = randomFrame(count, 7);
  frame.ids.fill(2 ** 32 - 1, -1);
  const path = join(temporaryFolder(), 'sand.0001.ply');
  writeFileSync(path, encodePlyPoints(frame));

  const ply = readPlyWithReference(path);
  expect(ply).toMatchObject({ format: 'binary_little_endian', count });
  expect(Object.entries(ply.columns)).toEqual([
    ...columnsOf(frame.positions, 'x', 'y', 'z'),
    ...columnsOf(frame.velocities, 'vx', 'vy', 'vz'),
    ...columnsOf(frame.radii, 'radius'),
    ...columnsOf(frame.ids, 'id'),
    ...columnsOf(frame.colors, 'red', 'green', 'blue'),
  ]);
});
