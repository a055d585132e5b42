import { Box3, Matrix4, Vector3 } from 'three';
import { type Bounds, boundsOf } from '../../core/geometry/mesh';
import { upstreamOf } from '../../core/scene/wiring';
import { currentScene, useDocument } from '../state/document';
import { useViewportFrames, type ViewportFrame } from '../state/simulation';
import { type ClipPlane, useView } from '../state/view';
import type { DrawnObject, StopLocation } from '../worker/messages';
import { rig } from './rig';

/** A body of sand ends up about this many times as wide as it was tall. */
const HEAP_WIDTH = 1.5;
/** In spacings: enough around the place where a bake stopped to see what the material there touches. */
const STOP_WIDTH = 12;

export const boxOf = ({ min, max }: Bounds): Box3 => new Box3(new Vector3(...min), new Vector3(...max));

const union = (boxes: Box3[]): Box3 => boxes.reduce((sum, box) => sum.union(box), new Box3());

export function objectsBox({ sceneGeometry }: ViewportFrame, isWanted: (object: DrawnObject) => boolean): Box3 {
  return union(
    sceneGeometry.objects.filter(isWanted).map(({ meshId, matrix }) => {
      const positions = sceneGeometry.meshes.get(meshId)?.positions ?? new Float32Array();
      return boxOf(boundsOf(positions)).applyMatrix4(new Matrix4().fromArray(matrix));
    }),
  );
}

export function materialBox({ drawData: { points, meshes } }: ViewportFrame): Box3 {
  return union([
    ...points.map(({ bounds }) => boxOf(bounds)),
    ...meshes.map(({ positions }) => boxOf(boundsOf(positions))),
  ]);
}

/** Everything, and the ground beneath it. */
export function frameEverything(): void {
  const { scene: viewportFrame, take } = useViewportFrames.getState();
  if (!viewportFrame) return;
  const box = union(
    [viewportFrame, take].flatMap((one) => (one ? [materialBox(one), objectsBox(one, () => true)] : [])),
  );
  if (box.isEmpty()) box.set(new Vector3(-0.5, 0, -0.5), new Vector3(0.5, 1, 0.5));
  const { groundHeight } = viewportFrame.sceneGeometry;
  if (groundHeight !== null) {
    box.min.y = Math.min(groundHeight, box.max.y);
    // Leave room for what is tall to spread when it lands.
    const { x, y, z } = box.getSize(new Vector3());
    box.expandByVector(new Vector3(Math.max(y - x, 0), 0, Math.max(y - z, 0)).multiplyScalar(0.35));
    const material = materialBox(viewportFrame);
    if (viewportFrame.index === 0 && !material.isEmpty()) {
      const heap = new Vector3(HEAP_WIDTH, 0, HEAP_WIDTH).multiplyScalar(material.max.y - material.min.y);
      box.union(new Box3().setFromCenterAndSize(material.getCenter(new Vector3()).setY(box.min.y), heap));
    }
  }
  rig.fit(box);
}

/** The selected node's shape, or else the material that it goes into. */
export function frameSelection(): void {
  const viewportFrame = useViewportFrames.getState().scene;
  if (!viewportFrame) return;
  const { selection } = useDocument.getState();
  const isFed = (owner: string): boolean => selection.some((name) => upstreamOf(currentScene(), owner).has(name));
  const box = objectsBox(
    viewportFrame,
    ({ isSelected, style }) => isSelected && (style !== 'source' || viewportFrame.index === 0),
  );
  if (box.isEmpty()) {
    const { points, materials, meshes } = viewportFrame.drawData;
    const wanted = materials.map(({ owner }) => isFed(owner));
    const point = new Vector3();
    for (const { positions, materialIndices: indices } of points) {
      for (let i = 0; i < indices.length; i++)
        if (wanted[indices[i]]) box.expandByPoint(point.fromArray(positions, 3 * i));
    }
    for (const { owner, positions } of meshes) if (isFed(owner)) box.union(boxOf(boundsOf(positions)));
  }
  if (box.isEmpty()) frameEverything();
  else rig.fit(box);
}

export function frameStopLocation({ position, spacing }: StopLocation): void {
  rig.fit(new Box3().setFromCenterAndSize(new Vector3(...position), new Vector3().setScalar(STOP_WIDTH * spacing)));
}

/** Through the middle of the material, cutting away the half that faces the camera. */
export function clipAlong(axis: ClipPlane['axis']): void {
  const viewportFrame = useViewportFrames.getState().scene;
  const box = viewportFrame ? materialBox(viewportFrame) : new Box3();
  if (box.isEmpty()) box.set(new Vector3(-1, -1, -1), new Vector3(1, 1, 1));
  const [low, high] = [box.min.getComponent(axis), box.max.getComponent(axis)];
  const [offset, reach] = [(low + high) / 2, Math.max(high - low, 1e-3)];
  const keepsUpperSide = rig.shot(1).camera.position.getComponent(axis) < offset;
  useView.setState({ clip: { axis, offset, range: [offset - reach, offset + reach], keepsUpperSide } });
}

export function toggleClip(): void {
  if (useView.getState().clip) useView.setState({ clip: null });
  else clipAlong(2);
}
