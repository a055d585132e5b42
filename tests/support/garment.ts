// A small cloth with everything that an artist's mesh may have, for the tests of exports.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Matrix4, Vector3 } from 'three';
import { temporaryFolder } from './folders';
import { SceneBuilder } from './scenes';
import { ScriptedBake, SPACING } from './scripted-bake';

/**
 * Three level quads in a row along x, and an upright pentagon that meets the last at a hard edge. The first two quads
 * share vertices across a UV seam, and the third has its own copies (8, 9) of the second's (4, 5). Vertex 0 is loose,
 * and vertex 13 is only in a face with no area.
 */
export const GARMENT = {
  // biome-ignore format: one row for each kind of vertex
  positions: [
    [0.5, 1.25, 0.5],
    [1, 1, 1], [0, 1, 1], [0, 1, 0], [2, 1, 0], [2, 1, 1], [1, 1, 0], [3, 1, 0],
    [2, 1, 0], [2, 1, 1],
    [3, 1, 1], [3, 2, 1], [3, 2, 0], [0, 1, 0.3], [3, 2.5, 0.5],
  ],
  // biome-ignore format: one row for each face
  faces: [
    { vertices: [3, 2, 1, 6], uvs: [0, 1, 0, 0, 0.25, 0, 0.25, 1], normal: [0, 1, 0], group: 'left side', material: 'silk' },
    { vertices: [6, 1, 5, 4], uvs: [0.5, 1, 0.5, 0, 0.75, 0, 0.75, 1], normal: [0, 1, 0], group: 'left/side', material: '2"絹\\x' },
    { vertices: [8, 9, 10, 7], uvs: [0.75, 1, 0.75, 0, 1, 0, 1, 1], normal: [0, 1, 0], group: 'silk', material: 'silk' },
    { vertices: [7, 10, 11, 14, 12], uvs: [0, 0, 1, 0, 1, 0.5, 0.5, 1, 0, 0.5], normal: [-1, 0, 0], group: 'silk', material: 'trim' },
    { vertices: [3, 13, 2], uvs: [0, 1, 0, 0.5, 0, 0], normal: [0, 1, 0], group: 'silk', material: 'trim' },
  ],
};
export const GARMENT_COUNTS = GARMENT.faces.map(({ vertices }) => vertices.length);
export const GARMENT_CORNERS = GARMENT.faces.flatMap(({ vertices }) => vertices);
export const GARMENT_UVS = GARMENT.faces.flatMap(({ uvs }) => uvs);

export function garmentObj({ hasNormals = true } = {}): string {
  const lines = GARMENT.positions.map((position) => `v ${position.join(' ')}`);
  let corner = 0;
  for (const [face, { vertices, uvs, normal, group, material }] of GARMENT.faces.entries()) {
    lines.push(...vertices.map((_, at) => `vt ${uvs[2 * at]} ${uvs[2 * at + 1]}`), `vn ${normal.join(' ')}`);
    const corners = vertices.map((vertex) => `${vertex + 1}/${++corner}${hasNormals ? `/${face + 1}` : ''}`);
    lines.push(`g ${group}`, `usemtl ${material}`, `f ${corners.join(' ')}`);
  }
  return `${lines.join('\n')}\n`;
}

/** A scene whose Cloth, and a Collider beside it, are made of this OBJ file. */
export function garmentScene(cloth: Record<string, unknown> = {}, obj = garmentObj()) {
  const path = join(temporaryFolder(), 'garment.obj');
  writeFileSync(path, obj);
  const builder = new SceneBuilder({ spacing: SPACING });
  const mesh = builder.node('meshFile', { path, restOnGround: false });
  builder.feed('cloth', { color: '#8040c0', edgeLength: 8, ...cloth }, mesh);
  builder.feed('collider', {}, builder.node('transform', { translate: [0, 0, 5] }, mesh));
  builder.node('export', { particles: false }, 'solver');
  return builder.scene;
}

/** In radians a second, about z. */
const SPIN = 0.5;
const poseOn = (frame: number) => new Matrix4().makeRotationZ(0.3 * frame).setPosition(0, frame, 0);

/** Where spinning cloth has carried a point on a frame, counted from 0, and how fast it is going. */
export function spun(rest: Iterable<number>, frame: number): { position: number[]; velocity: number[] } {
  const position = new Vector3(...rest).applyMatrix4(poseOn(frame));
  return { position: position.toArray(), velocity: new Vector3(0, 0, SPIN).cross(position).toArray() };
}

export const spunNormal = (rest: number[], frame: number) =>
  new Vector3(...rest).transformDirection(poseOn(frame)).toArray();

/** Two frames in which every simulated vertex moves by `move`. */
export const garmentBake = (scene = garmentScene(), move = spun) => ScriptedBake.create([0, 0], scene, move);
