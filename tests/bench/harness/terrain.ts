import { PlaneGeometry } from 'three';
import { constant, derive, TIME } from '../../../core/animation/track';
import type { MeshCollider } from '../../../kernels/world';
import { meshCollider, placed } from '../../support/worlds';

const WIDTH = 0.7;
const CELLS = 224;
const AMPLITUDE = 0.003;
const WAVE_NUMBER = (2 * Math.PI) / 0.15;

/** A rolling floor of 100,352 triangles, all of them smaller than the column's particles, just under y = 0. */
export function terrain(isMoving: boolean): MeshCollider {
  const geometry = new PlaneGeometry(WIDTH, WIDTH, CELLS, CELLS).rotateX(-Math.PI / 2);
  const { position } = geometry.attributes;
  for (let v = 0; v < position.count; v++) {
    const wave = Math.sin(WAVE_NUMBER * position.getX(v)) * Math.cos(WAVE_NUMBER * position.getZ(v));
    position.setY(v, AMPLITUDE * (wave - 1));
  }
  return meshCollider(geometry, {
    friction: 1,
    pose: isMoving ? derive('turning', [TIME], (time) => placed({ turn: [0, 0.2 * time, 0] })) : constant(placed()),
    positions: constant(Float32Array.from(position.array)),
  });
}
