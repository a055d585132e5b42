import { OrthographicCamera, PerspectiveCamera } from 'three';
import { describe, expect, test } from 'vitest';
import type { Vec3 } from '../../core/vec3';
import { projectionOf } from '../../renderer/viewport/projection';

/** In an image of 400 by 200 pixels, with a right angle from top to bottom, looking down -Z. */
const seen = (point: Vec3, camera: PerspectiveCamera | OrthographicCamera = new PerspectiveCamera(90, 2)) =>
  projectionOf(point, camera, [400, 200], 20);
const near = (x: number, y: number) => ({ x: expect.closeTo(x), y: expect.closeTo(y) });

describe('a point over the viewport', () => {
  test.each([1e-4, 1, 1e5])('is where the camera sees it, %s m away', (distance) => {
    expect(seen([distance, distance / 2, -distance])).toEqual(near(300, 50));
  });

  test('is placed whatever its depth in a parallel view', () => {
    for (const z of [-50, 50]) expect(seen([1, 0.5, z], new OrthographicCamera(-2, 2, 1, -1))).toEqual(near(300, 50));
  });

  test('keeps to the edge that it lies beyond', () => {
    expect(seen([0, -9, -1])).toEqual({ ...near(200, 180), bearing: expect.closeTo(Math.PI / 2) });
  });

  test('is not mirrored when it is behind the camera', () => {
    expect(seen([-0.1, 0, 1])).toEqual({ ...near(20, 100), bearing: expect.closeTo(Math.PI) });
    expect(seen([0, 0, 1])).toMatchObject(near(200, 180));
  });
});
