import { type Box3, MathUtils, OrthographicCamera, PerspectiveCamera, Spherical, Vector3 } from 'three';
import { OrbitControls } from 'three/examples/jsm/controls/OrbitControls.js';

const FIELD_OF_VIEW = 30;
const TANGENT = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2));
const CORNER = new Vector3(1.9, 1.45, 3.4).normalize();
/** Just off the pole, where the direction of orbiting is undefined. */
const AXES = [new Vector3(1, 0, 0), new Vector3(0, 1, 1e-6), new Vector3(0, 0, 1)];
/** How far back an orthographic camera stands, in distances to the target, so that nothing is behind it. */
const STANDOFF = 8;

/** The camera at one moment, for one shape of image. */
export interface Shot {
  camera: PerspectiveCamera | OrthographicCamera;
  target: Vector3;
  /** The perspective camera's distance to the target. It is the scale of what is seen. */
  distance: number;
}

/** The one camera that all viewports share. A view along an axis is orthographic until it is turned. */
class CameraRig {
  private readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  private readonly target = new Vector3();
  private readonly listeners = new Set<() => void>();
  private axis?: Vector3;
  /** The viewport's width over its height, for framing. */
  aspect = 1;

  constructor() {
    this.place(CORNER, 4);
  }

  get distance(): number {
    return this.camera.position.distanceTo(this.target);
  }

  /** "Front", "Right" or "Top", while the view is orthographic. */
  get axisName(): string | undefined {
    return this.axis && ['Right', 'Top', 'Front'][AXES.indexOf(this.axis)];
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  controlsFor(element: HTMLElement): OrbitControls {
    const [direction, distance] = [this.direction(), this.distance];
    const controls = new OrbitControls(this.camera, element);
    Object.assign(controls, { target: this.target, zoomToCursor: true, minDistance: 1e-3, maxDistance: 1e6 });
    // The middle button orbits, and pans with Shift, as the left does.
    controls.mouseButtons.MIDDLE = controls.mouseButtons.LEFT;
    controls.addEventListener('change', () => this.changed());
    this.place(direction, distance);
    return controls;
  }

  shot(aspect: number): Shot {
    const { camera: own, distance } = this;
    Object.assign(own, { aspect: this.aspect }).updateProjectionMatrix();
    const half = distance * TANGENT;
    const camera = this.axis
      ? new OrthographicCamera(-half * aspect, half * aspect, half, -half, 0, 2 * STANDOFF * distance)
      : new PerspectiveCamera(FIELD_OF_VIEW, aspect, distance / 50, distance * 50);
    camera.position.copy(this.target).addScaledVector(this.direction(), (this.axis ? STANDOFF : 1) * distance);
    camera.quaternion.copy(own.quaternion);
    camera.updateMatrixWorld();
    return { camera, target: this.target.clone(), distance };
  }

  lookAlong(axis: number): void {
    this.axis = AXES[axis];
    this.place(this.axis, this.distance);
  }

  lookFromCorner(): void {
    this.place(CORNER, this.distance);
  }

  orbit(around: number, over: number): void {
    const { phi, theta } = new Spherical().setFromVector3(this.direction());
    this.place(new Vector3().setFromSpherical(new Spherical(1, phi + over, theta + around).makeSafe()), this.distance);
  }

  dolly(factor: number): void {
    this.place(this.direction(), this.distance * factor);
  }

  /** Fits the box into view without turning. */
  fit(box: Box3): void {
    const direction = this.direction();
    const toView = this.camera.quaternion.clone().invert();
    box.getCenter(this.target);
    let distance = 1e-2;
    for (let n = 0; n < 8; n++) {
      const corner = new Vector3(
        (n & 1 ? box.max : box.min).x,
        (n & 2 ? box.max : box.min).y,
        (n & 4 ? box.max : box.min).z,
      );
      const { x, y, z } = corner.sub(this.target).applyQuaternion(toView);
      distance = Math.max(
        distance,
        (this.axis ? 0 : z) + (1.1 * Math.max(Math.abs(y), Math.abs(x) / this.aspect)) / TANGENT,
      );
    }
    this.place(direction, distance);
  }

  private direction(): Vector3 {
    return this.camera.position.clone().sub(this.target).normalize();
  }

  private place(direction: Vector3, distance: number): void {
    this.camera.position.copy(this.target).addScaledVector(direction, distance);
    this.camera.lookAt(this.target);
    this.changed();
  }

  private changed(): void {
    if (this.axis && this.axis.distanceTo(this.direction()) > 1e-3) this.axis = undefined;
    for (const listener of this.listeners) listener();
  }
}

export const rig = new CameraRig();

/** The side of the ground's small squares, which is also the step of snapping. */
export const gridStep = (distance: number): number => 10 ** Math.floor(Math.log10(distance / 8));
