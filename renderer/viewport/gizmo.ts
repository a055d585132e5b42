import { Box3, type Camera, MathUtils, Matrix4, Mesh, Object3D, PerspectiveCamera, Scene } from 'three';
import { TransformControls } from 'three/examples/jsm/controls/TransformControls.js';
import type { GizmoPose } from '../../core/nodes/gizmos';
import { beginGizmoDrag, type Handle } from '../actions/gizmo';
import { onGestureCancelled } from '../state/document';
import { useSettings } from '../state/settings';
import { gridStep, rig } from './rig';

/** Its arms are about this long on screen, whatever the viewport's size. */
const ARM_PIXELS = 80;

/** How many arms of three.js's usual size would span the viewport. */
const ARMS_IN_HEIGHT = 7;

const matrixOf = ({ position, quaternion, scale }: GizmoPose): Matrix4 =>
  new Matrix4().compose(position, quaternion, scale);

/** three.js also puts a head with no stem on the far side of each axis, where it floats like a stray object. */
function removeBackwardHandles(helper: Object3D): void {
  for (const [axis, name] of ['X', 'Y', 'Z'].entries()) {
    for (const handle of helper.getObjectsByProperty('name', name)) {
      if (!(handle instanceof Mesh)) continue;
      const { min, max } = new Box3().setFromBufferAttribute(handle.geometry.getAttribute('position'));
      if (min.getComponent(axis) < -0.4 && max.getComponent(axis) < 0.01) handle.removeFromParent();
    }
  }
}

/** The move, rotate and scale handles of the selected node. */
export class Gizmo {
  readonly overlay = new Scene();
  /** While it is dragged: how far it has carried its mesh. */
  carried: Matrix4 | null = null;
  private readonly proxy = new Object3D();
  private readonly controls: TransformControls;
  private readonly stopListening = onGestureCancelled(() => this.controls.pointerUp(null));
  private handle?: Handle;
  private follow?: (pose: GizmoPose) => void;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    onChange: () => void,
  ) {
    const controls = new TransformControls(new PerspectiveCamera(), canvas);
    this.controls = controls;
    controls.setColors('#f0645c', '#7ed070', '#5c9cf5', '#ffe08a');
    removeBackwardHandles(controls.getHelper());
    this.overlay.add(this.proxy, controls.getHelper());
    controls.addEventListener('axis-changed', onChange);
    controls.addEventListener('mouseDown', () => {
      this.follow = this.handle && beginGizmoDrag(this.handle);
    });
    controls.addEventListener('objectChange', () => {
      if (!this.handle) return;
      this.carried = this.handle.target.isMesh
        ? matrixOf(this.proxy).multiply(matrixOf(this.handle.pose).invert())
        : null;
      this.follow?.(this.proxy);
      onChange();
    });
    controls.addEventListener('mouseUp', () => {
      [this.follow, this.carried] = [undefined, null];
      onChange();
    });
    canvas.addEventListener(
      'pointermove',
      (event) => this.setSnapping(useSettings.getState().snaps !== (event.ctrlKey || event.metaKey)),
      { capture: true },
    );
  }

  get isDragged(): boolean {
    return this.follow !== undefined;
  }

  show(handle: Handle | undefined): void {
    const { controls, proxy } = this;
    if (this.isDragged) return;
    this.handle = handle;
    if (!handle) {
      controls.detach();
      return;
    }
    const { pose, tool, target } = handle;
    proxy.position.copy(pose.position);
    proxy.quaternion.copy(pose.quaternion);
    proxy.scale.copy(pose.scale);
    const isFree = !target.gizmo?.isVerticalOnly;
    Object.assign(controls, { mode: tool, showX: isFree, showZ: isFree }).attach(proxy);
  }

  aim(camera: Camera): void {
    this.controls.camera = camera;
    this.controls.size = (ARM_PIXELS * ARMS_IN_HEIGHT) / Math.max(this.canvas.clientHeight, 1);
  }

  dispose(): void {
    this.stopListening();
    this.controls.dispose();
  }

  private setSnapping(snaps: boolean): void {
    this.controls.translationSnap = snaps ? gridStep(rig.distance) : null;
    this.controls.rotationSnap = snaps ? MathUtils.degToRad(15) : null;
    this.controls.scaleSnap = snaps ? 0.1 : null;
  }
}
