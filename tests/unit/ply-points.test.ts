import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { expect, test } from 'vitest';
import { encodePlyPoints } from '../../core/formats/ply-points';
import { randomFrame } from '../support/particle-files';

// The larger frame is written in two blocks.
test.each([50, 125_000])('three.js reads the positions, velocities and radii of %d particles', (count) => {
  const frame = randomFrame(count, 3);
  const loader = new PLYLoader();
  loader.setCustomPropertyNameMapping({ velocity: ['vx', 'vy', 'vz'], radius: ['radius'] });
  const { attributes } = loader.parse(encodePlyPoints(frame).slice().buffer);
  expect(attributes.position.array).toEqual(frame.positions);
  expect(attributes.velocity.array).toEqual(frame.velocities);
  expect(attributes.radius.array).toEqual(frame.radii);
});

test('an empty frame is a header that still declares every column', () => {
  const text = new TextDecoder().decode(encodePlyPoints(randomFrame(0, 1)));
  expect(text).toMatch(/^ply\nformat binary_little_endian 1\.0\nelement vertex 0\n(property .+\n)+end_header\n$/);
  const names = [...text.matchAll(/^property \w+ (\w+)$/gm)].map(([, name]) => name);
  expect(names.join(' ')).toBe('x y z vx vy vz radius id red green blue');
});
