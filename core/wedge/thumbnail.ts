/** A picture of a frame that needs no GPU: shaded balls, seen from above and in front with no perspective. */

import { Vector3 } from 'three';
import { COLOR } from '../attributes/derived';
import { valuesOf } from '../attributes/particles';
import type { Frame } from '../bake/cache';
import { repeatedColor } from '../geometry/color';
import type { Simulation } from '../simulation/plan';

/** In metres, with y downwards. The boxes let thumbnails of different variants be drawn to one scale. */
export interface ThumbnailBox {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Thumbnail {
  box: ThumbnailBox;
  width: number;
  height: number;
  /** sRGB and alpha bytes, row by row from the top. */
  data: Uint8Array;
}

const LONGEST_SIDE = 480;
const TOWARDS_EYE = new Vector3(0.5, 0.45, 1).normalize();
const RIGHT = new Vector3(0, 1, 0).cross(TOWARDS_EYE).normalize();
const DOWN = RIGHT.clone().cross(TOWARDS_EYE);
/** The direction to the light, in view space: right, down and towards the eye. */
const LIGHT = new Vector3(-0.4, -0.6, 0.7).normalize();
const AMBIENT = 0.35;
/** In spacings: large enough that neighbours touch. */
const BALL_RADIUS = 0.6;
/**
 * The fraction of the points that may lie off each side, so that a few far-flung ones do not shrink the rest to a dot.
 */
const OUTLIERS = 0.005;

/** Draws the particles and the vertices of cloth. Undefined if there are none. */
export function thumbnailOf({ plan, cloths }: Simulation, frame: Frame): Thumbnail | undefined {
  const points = new Float32Array(frame.positions.length + frame.cloth.positions.length);
  points.set(frame.positions);
  points.set(frame.cloth.positions, frame.positions.length);
  if (points.length === 0) return undefined;
  const colors = new Uint8Array(points.length);
  colors.set(valuesOf(frame, COLOR));
  for (const { color, firstVertex, vertexCount } of cloths) {
    colors.set(repeatedColor(color, vertexCount), frame.positions.length + 3 * firstVertex);
  }

  const [across, down, near] = [RIGHT, DOWN, TOWARDS_EYE].map(({ x, y, z }) =>
    new Float32Array(points.length / 3).map(
      (_, i) => x * points[3 * i] + y * points[3 * i + 1] + z * points[3 * i + 2],
    ),
  );
  const radius = BALL_RADIUS * plan.world.spacing;
  const [[x, spanX], [y, spanY]] = [across, down].map((values) => extentOf(values, radius));
  const scale = LONGEST_SIDE / Math.max(spanX, spanY);
  const [width, height] = [spanX, spanY].map((span) => Math.max(Math.round(span * scale), 1));
  const data = new Uint8Array(4 * width * height);
  const nearest = new Float32Array(width * height).fill(-Infinity);
  const pixelRadius = Math.max(radius * scale, 1);
  for (let i = 0; i < near.length; i++) {
    const [u, v] = [(across[i] - x) * scale - 0.5, (down[i] - y) * scale - 0.5];
    for (let row = Math.max(Math.ceil(v - pixelRadius), 0); row <= Math.min(v + pixelRadius, height - 1); row++) {
      for (
        let column = Math.max(Math.ceil(u - pixelRadius), 0);
        column <= Math.min(u + pixelRadius, width - 1);
        column++
      ) {
        const [nx, ny] = [(column - u) / pixelRadius, (row - v) / pixelRadius];
        const nz = Math.sqrt(1 - nx * nx - ny * ny);
        const pixel = row * width + column;
        // Outside the ball, nz is not a number.
        if (!(near[i] + radius * nz > nearest[pixel])) continue;
        nearest[pixel] = near[i] + radius * nz;
        const shade = AMBIENT + (1 - AMBIENT) * Math.max(nx * LIGHT.x + ny * LIGHT.y + nz * LIGHT.z, 0);
        for (let channel = 0; channel < 3; channel++) data[4 * pixel + channel] = shade * colors[3 * i + channel];
        data[4 * pixel + 3] = 255;
      }
    }
  }
  return { box: { x, y, width: width / scale, height: height / scale }, width, height, data };
}

function extentOf(values: Float32Array, radius: number): [start: number, span: number] {
  const sorted = values.slice().sort();
  const skipped = Math.floor(OUTLIERS * sorted.length);
  const [low, high] = [sorted[skipped], sorted[sorted.length - 1 - skipped]];
  const margin = radius + 0.1 * (high - low);
  return [low - margin, high - low + 2 * margin];
}
