import { Plane, Raycaster, Vector2, Vector3 } from 'three';
import { grab } from '../actions/live';
import { selectOnly } from '../actions/nodes';
import { useDocument } from '../state/document';
import { useLive } from '../state/live';
import { useViewportFrames } from '../state/simulation';
import { objectsBox } from './framing';
import { rig } from './rig';
import type { View } from './view';

/** A press that moves further than this many pixels is a drag. */
const CLICK_SLOP = 4;
/** At a flatter angle than this, a drag moves in the plane of the screen, and not along the ground. */
const LEAST_TILT = 0.12;

function rayThrough(canvas: HTMLCanvasElement, { clientX, clientY }: PointerEvent): Raycaster {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const raycaster = new Raycaster();
  raycaster.setFromCamera(
    new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height),
    rig.shot(width / height).camera,
  );
  return raycaster;
}

export function selectOnClick(view: View, canvas: HTMLCanvasElement, down: PointerEvent, up: PointerEvent): void {
  if (Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY) > CLICK_SLOP) return;
  const owner = view.pick(rayThrough(canvas, up))[0]?.owner;
  const kept =
    up.ctrlKey || up.metaKey || up.shiftKey ? useDocument.getState().selection.filter((name) => name !== owner) : [];
  selectOnly(owner ? [...kept, owner] : kept);
}

/** In live mode, grabs the collider under the pointer, and gives the function that follows the pointer. */
export function grabCollider(
  view: View,
  canvas: HTMLCanvasElement,
  down: PointerEvent,
): ((move: PointerEvent) => void) | undefined {
  const viewportFrame = useViewportFrames.getState().scene;
  if (!useLive.getState().gesture || !viewportFrame) return undefined;
  const raycaster = rayThrough(canvas, down);
  const isCollider = (name: string): boolean =>
    viewportFrame.sceneGeometry.objects.some(
      ({ owner, style }) => owner === name && (style === 'collider' || style === 'shell'),
    );
  // One that is buried in the material can still be grabbed.
  const hit = view.pick(raycaster).find(({ owner }) => isCollider(owner));
  if (!hit) return undefined;
  const size = objectsBox(viewportFrame, ({ owner }) => owner === hit.owner).getSize(new Vector3());
  const pull = grab(hit.owner, size.length() / Math.sqrt(3));
  const { direction } = raycaster.ray;
  const isLevel = !down.shiftKey && Math.abs(direction.y) > LEAST_TILT;
  const plane = new Plane().setFromNormalAndCoplanarPoint(isLevel ? new Vector3(0, 1, 0) : direction, hit.point);
  return (move) => {
    const point = rayThrough(canvas, move).ray.intersectPlane(plane, new Vector3());
    if (point) pull?.(point.sub(hit.point).clampLength(0, 2 * rig.distance));
  };
}
