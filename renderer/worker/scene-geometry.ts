import { Matrix3, Vector3 } from 'three';
import { barePart } from '../../core/geometry/bare';
import type { TriangleMesh } from '../../core/geometry/mesh';
import { matrixAt, type Shape } from '../../core/geometry/shape';
import { definitionOf } from '../../core/nodes';
import { centerOf } from '../../core/nodes/shared';
import type { TypedValue } from '../../core/nodes/sockets';
import { findNode } from '../../core/scene/document';
import { upstreamOf } from '../../core/scene/wiring';
import type { Vec3 } from '../../core/vec3';
import { type Evaluated, outputOf, solverInputsOf } from './evaluated';
import type { Arrow, DrawnObject, SceneGeometry, SceneGeometryRequest } from './messages';

/** An arrow's length is the distance that its velocity covers in this time. */
const ARROW_SECONDS = 0.2;
/** For a node that has no shape to start its arrow from. */
const DEFAULT_ARROW_ORIGIN: Vec3 = [0, 0.3, 0];

const meshIds = new WeakMap<Float32Array, number>();
const centers = new WeakMap<Shape, Vec3>();
let meshesSeen = 0;

function idOf(positions: Float32Array): number {
  const id = meshIds.get(positions) ?? meshesSeen++;
  meshIds.set(positions, id);
  return id;
}

function middleOf(shape: Shape): Vec3 {
  const center = centers.get(shape) ?? centerOf(shape).toArray();
  centers.set(shape, center);
  return center;
}

function shapeOf(
  { socket, value }: TypedValue,
  isSelected: boolean,
): { shape: Shape; style: DrawnObject['style'] } | undefined {
  if (socket === 'collider' && value.shape)
    return { shape: value.shape, style: value.isContainer ? 'shell' : 'collider' };
  if (socket === 'force' && value.region) return { shape: value.region, style: 'guide' };
  if (socket === 'emitter' && value.kind === 'particles') {
    const isStream = value.source.period < Infinity;
    if (isStream || isSelected) return { shape: value.shape, style: isStream ? 'stream' : 'source' };
  }
  return undefined;
}

function arrowFrom(shape: Shape | undefined, velocity: Vec3): Omit<Arrow, 'isSelected'> {
  const vector = new Vector3(...velocity).multiplyScalar(ARROW_SECONDS).toArray();
  return { origin: shape ? middleOf(shape) : DEFAULT_ARROW_ORIGIN, vector };
}

function launchArrowOf({ socket, value }: TypedValue, time: number): Omit<Arrow, 'isSelected'> | undefined {
  if (socket !== 'emitter' || value.kind !== 'particles') return undefined;
  const { motion, center, period, start, flow } = value.source;
  const { velocity } = flow?.launches.at(time) ?? value.source;
  // A single release has left by the next frame.
  if (period === Infinity && time > start + 1e-9) return undefined;
  const pose = matrixAt(motion, time);
  const vector = new Vector3(...velocity)
    .applyMatrix3(new Matrix3().setFromMatrix4(pose))
    .multiplyScalar(ARROW_SECONDS);
  return { origin: new Vector3(...center).applyMatrix4(pose).toArray(), vector: vector.toArray() };
}

/** Whatever is wired into the Solver, and the output of the selected node. */
export function sceneGeometryOf(
  evaluated: Evaluated,
  { index, selected, knownMeshes }: SceneGeometryRequest,
): SceneGeometry {
  const { scene } = evaluated;
  const time = index / scene.timeline.fps;
  const sceneGeometry: SceneGeometry = {
    objects: [],
    meshes: new Map<number, TriangleMesh>(),
    arrows: [],
    groundHeight: null,
    centers: new Map(),
  };
  const add = (owner: string, shape: Shape, style: DrawnObject['style'], isSelected: boolean): void => {
    for (const { positions: track, indices, pose } of shape.parts.map(barePart)) {
      const positions = track.at(time);
      const meshId = idOf(positions);
      if (!knownMeshes.includes(meshId)) sceneGeometry.meshes.set(meshId, { positions, indices });
      sceneGeometry.objects.push({ owner, style, isSelected, meshId, matrix: pose.at(time) });
    }
  };

  const inputs = solverInputsOf(evaluated);
  const chosen = outputOf(evaluated, selected);
  const feeds = (owner: string): boolean => selected !== null && upstreamOf(scene, owner).has(selected);
  const isWired = inputs.some(({ owner }) => owner === selected);
  const shown = chosen && selected !== null && !isWired ? [...inputs, { ...chosen, owner: selected }] : inputs;
  for (const output of shown) {
    const { owner } = output;
    const isSelected =
      owner === selected || (chosen?.socket === 'mesh' && shapeOf(output, true)?.shape === chosen.value);
    const drawn = shapeOf(output, isSelected);
    const { type, params } = findNode(scene, owner);
    const { isSeeThrough, velocity } = definitionOf(type).preview?.(params, output.value, time) ?? {};
    if (drawn) add(owner, drawn.shape, isSeeThrough ? 'shell' : drawn.style, isSelected);
    const arrow = velocity ? arrowFrom(drawn?.shape, velocity) : launchArrowOf(output, time);
    if (arrow && Math.hypot(...arrow.vector) > 0) sceneGeometry.arrows.push({ ...arrow, isSelected });
    if (output.socket === 'collider' && !output.value.shape) {
      const height = matrixAt(output.value.parts[0].pose, time).elements[13];
      sceneGeometry.groundHeight = Math.max(sceneGeometry.groundHeight ?? -Infinity, height);
    }
  }
  if (chosen?.socket === 'mesh' && selected !== null && !sceneGeometry.objects.some(({ isSelected }) => isSelected)) {
    // A mesh in the simulation must not hide what is made from it. Any other is clearest when solid.
    add(selected, chosen.value, inputs.some(({ owner }) => feeds(owner)) ? 'source' : 'unconnected', true);
  }
  for (const { name } of scene.nodes) {
    const output = outputOf(evaluated, name);
    if (output?.socket === 'mesh') sceneGeometry.centers.set(name, middleOf(output.value));
  }
  return sceneGeometry;
}
