import { Matrix4 } from 'three';
import type { OrbitControls } from 'three/examples/jsm/controls/OrbitControls.js';
import type { Handle } from '../actions/gizmo';
import { useSimulation, type ViewportFrame } from '../state/simulation';
import type { ViewOptions } from '../state/view';
import type { SceneGeometry } from '../worker/messages';
import { Gizmo } from './gizmo';
import { grabCollider, selectOnClick } from './pointer';
import { rig } from './rig';
import { View } from './view';

/** How long nothing must change before the image is drawn in full. */
const SETTLING_MS = 200;
/** The most particles that are drawn while the camera moves. */
const BUDGETS = { hardware: 500_000, software: 25_000 };

export interface Showing {
  viewportFrame: ViewportFrame;
  options: ViewOptions;
  isCurrent: boolean;
  handle?: Handle;
}

/** Reports what is on the canvas: a quick image, one with fewer particles, the finished one, or none. */
export type Detail = 'quick' | 'thinned' | 'full' | 'lost';

/** A view in the window, which responds to the pointer and draws only when something has changed. */
export class Screen {
  private readonly view: View;
  private readonly gizmo: Gizmo;
  private readonly controls: OrbitControls;
  private readonly resizing = new ResizeObserver(() => this.redraw());
  private readonly stopFollowingCamera = rig.subscribe(() => this.redraw(true));
  private readonly disposal = new AbortController();
  private showing?: Showing;
  private isShown = false;
  /** The scene's geometry as it was when the drag of the gizmo began. */
  private heldGeometry?: SceneGeometry;
  private isCameraMoving = false;
  private request = 0;
  private settling = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    isEditable: boolean,
    private readonly onDrawn: (detail: Detail) => void,
  ) {
    try {
      this.view = new View(canvas);
    } catch (error) {
      this.stopFollowingCamera();
      throw error;
    }
    // The order of these three is the order in which they may claim a press.
    this.gizmo = new Gizmo(canvas, () => this.showing && this.show(this.showing));
    if (isEditable) canvas.addEventListener('pointerdown', (event) => this.press(event));
    this.controls = rig.controlsFor(canvas);
    for (const type of ['webglcontextlost', 'webglcontextrestored']) {
      canvas.addEventListener(type, () => this.showing && this.show(this.showing), { signal: this.disposal.signal });
    }
    this.resizing.observe(canvas);
  }

  show(showing: Showing): void {
    this.showing = showing;
    this.isShown = false;
    this.redraw();
  }

  dispose(): void {
    this.disposal.abort();
    cancelAnimationFrame(this.request);
    clearTimeout(this.settling);
    this.resizing.disconnect();
    this.stopFollowingCamera();
    for (const part of [this.controls, this.gizmo, this.view]) part.dispose();
  }

  private press(down: PointerEvent): void {
    if (down.button !== 0) return;
    const { canvas, view, controls } = this;
    const follow = grabCollider(view, canvas, down);
    const isClaimed = this.gizmo.isDragged || follow !== undefined;
    controls.enabled = !isClaimed;
    this.heldGeometry = this.showing?.viewportFrame.sceneGeometry;
    const pressing = new AbortController();
    const { signal } = pressing;
    if (follow) window.addEventListener('pointermove', follow, { signal });
    const release = (up: PointerEvent): void => {
      pressing.abort();
      controls.enabled = true;
      if (!isClaimed && up.type === 'pointerup') selectOnClick(view, canvas, down, up);
    };
    for (const type of ['pointerup', 'pointercancel'] as const) window.addEventListener(type, release, { signal });
  }

  /** Sampling can lag behind a drag, so the dragged mesh is carried along here at once. */
  private carriedFrame(viewportFrame: ViewportFrame): ViewportFrame {
    const [{ carried }, held] = [this.gizmo, this.heldGeometry];
    if (!carried || !held) return viewportFrame;
    const moved = held.objects
      .filter(({ isSelected }) => isSelected)
      .map((object) => ({ ...object, matrix: new Matrix4().fromArray(object.matrix).premultiply(carried).toArray() }));
    const objects = [...viewportFrame.sceneGeometry.objects.filter(({ isSelected }) => !isSelected), ...moved];
    return {
      ...viewportFrame,
      sceneGeometry: {
        ...viewportFrame.sceneGeometry,
        objects,
        meshes: new Map([...held.meshes, ...viewportFrame.sceneGeometry.meshes]),
      },
    };
  }

  private redraw(isCameraMoving = false): void {
    this.isCameraMoving ||= isCameraMoving;
    clearTimeout(this.settling);
    this.canvas.dataset.detail = 'pending';
    this.request ||= requestAnimationFrame(() => {
      this.request = 0;
      this.draw(false);
      this.settling = window.setTimeout(() => this.draw(true), SETTLING_MS);
    });
  }

  private draw(isSettled: boolean): void {
    const { canvas, view, gizmo, showing } = this;
    if (!showing || canvas.clientHeight === 0) return;
    if (view.isLost) {
      this.onDrawn('lost');
      return;
    }
    if (!this.isShown) {
      view.show(this.carriedFrame(showing.viewportFrame), showing.options, showing.isCurrent);
      gizmo.show(showing.handle);
      this.isShown = true;
    }
    this.isCameraMoving &&= !isSettled;
    const isSoftware = useSimulation.getState().adapter?.software !== false;
    const budget = this.isCameraMoving ? BUDGETS[isSoftware ? 'software' : 'hardware'] : Infinity;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.max(1, Math.round(side * devicePixelRatio)),
    );
    // Without a GPU, a fine image would hold up the whole window.
    const isFine = isSettled && devicePixelRatio < 2 && !isSoftware;
    rig.aspect = width / height;
    const shot = rig.shot(width / height);
    gizmo.aim(shot.camera);
    if (!isSettled || isFine || canvas.dataset.detail === 'thinned')
      view.draw(shot, { width, height, isFine, budget, overlay: gizmo.overlay });
    const detail = isSettled ? 'full' : view.particleCount > budget ? 'thinned' : 'quick';
    canvas.dataset.detail = detail;
    this.onDrawn(detail);
  }
}
