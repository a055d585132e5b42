import {
  DepthTexture,
  MathUtils,
  Mesh,
  OrthographicCamera,
  PerspectiveCamera,
  PlaneGeometry,
  type ShaderMaterial,
  Sphere,
  Vector3,
  WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import { OrbitControls } from 'three/examples/jsm/controls/OrbitControls.js';
import type { Picture } from '../worker/messages';
import { Contents } from './contents';
import { groundMaterial, Lighting } from './materials';

const SHADOW_SIZE = 1024;
const BACKGROUND = '#1b1d22';

/** The three.js side of the viewport. It draws only when something has changed. */
export class View {
  private readonly renderer: WebGLRenderer;
  private readonly camera = new PerspectiveCamera(30);
  private readonly controls: OrbitControls;
  private readonly lighting = new Lighting();
  private readonly contents = new Contents(this.lighting);
  private readonly ground: Mesh<PlaneGeometry, ShaderMaterial>;
  private readonly sun = new OrthographicCamera();
  private readonly shadow = new WebGLRenderTarget(SHADOW_SIZE, SHADOW_SIZE, {
    depthTexture: new DepthTexture(SHADOW_SIZE, SHADOW_SIZE),
  });
  private readonly resizing: ResizeObserver;
  private hasGround = false;
  private isShadowStale = true;
  private request = 0;

  /** Throws where there is no WebGL 2. */
  constructor(private readonly canvas: HTMLCanvasElement) {
    const context = canvas.getContext('webgl2', { antialias: false });
    if (!context)
      throw new Error('The viewport needs WebGL 2, which is not available here. Baking and exporting still work.');
    this.renderer = new WebGLRenderer({ canvas, context });
    this.renderer.setClearColor(BACKGROUND);
    this.lighting.shadowMap.value = this.shadow.depthTexture;
    this.ground = new Mesh(new PlaneGeometry(2, 2).rotateX(-Math.PI / 2), groundMaterial(this.lighting));
    this.ground.renderOrder = -1;
    this.camera.position.set(1.9, 1.3, 3.4);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener('change', () => this.redraw());
    canvas.addEventListener('webglcontextrestored', () => {
      this.isShadowStale = true;
      this.redraw();
    });
    this.resizing = new ResizeObserver(() => this.redraw());
    this.resizing.observe(canvas);
  }

  /** A picture that is not current is greyed. */
  show(picture: Picture, isCurrent: boolean): void {
    this.contents.show(picture, isCurrent);
    this.contents.seen.add(this.ground);
    this.hasGround = picture.groundHeight !== null;
    this.ground.position.y = picture.groundHeight ?? 0;
    this.ground.material.uniforms.solidity.value = Number(this.hasGround);
    this.isShadowStale = true;
    this.redraw();
  }

  /** Fits everything, and the ground beneath it, into view without turning the camera. */
  frame(): void {
    const { camera, controls, canvas } = this;
    const box = this.contents.bounds.clone();
    if (box.isEmpty()) box.set(new Vector3(-0.5, 0, -0.5), new Vector3(0.5, 1, 0.5));
    if (this.hasGround) {
      box.min.y = Math.min(this.ground.position.y, box.max.y);
      // Leave room for what is tall to spread when it lands.
      const { x, y, z } = box.getSize(new Vector3());
      box.expandByVector(new Vector3(Math.max(y - x, 0), 0, Math.max(y - z, 0)).multiplyScalar(0.5));
    }
    const centre = box.getCenter(new Vector3());
    const tangent = Math.tan(MathUtils.degToRad(camera.fov / 2));
    const aspect = canvas.clientWidth / Math.max(canvas.clientHeight, 1);
    const toView = camera.quaternion.clone().invert();
    let distance = 1e-3;
    for (let n = 0; n < 8; n++) {
      const corner = new Vector3(
        (n & 1 ? box.max : box.min).x,
        (n & 2 ? box.max : box.min).y,
        (n & 4 ? box.max : box.min).z,
      );
      const { x, y, z } = corner.sub(centre).applyQuaternion(toView);
      distance = Math.max(distance, z + (1.03 * Math.max(Math.abs(y), Math.abs(x) / aspect)) / tangent);
    }
    camera.position.set(0, 0, distance).applyQuaternion(camera.quaternion).add(centre);
    controls.target.copy(centre);
    controls.update();
    this.redraw();
  }

  dispose(): void {
    cancelAnimationFrame(this.request);
    this.resizing.disconnect();
    this.controls.dispose();
    this.renderer.dispose();
  }

  private redraw(): void {
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    const { renderer, camera, canvas, controls, ground, contents } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.max(1, Math.round(side * devicePixelRatio)),
    );
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);
    contents.setTargetHeights(height, SHADOW_SIZE);
    const distance = camera.position.distanceTo(controls.target);
    Object.assign(camera, {
      aspect: width / height,
      near: distance / 100,
      far: distance * 100,
    }).updateProjectionMatrix();

    const { uniforms } = ground.material;
    uniforms.reach.value = 2 * distance;
    uniforms.cell.value = 10 ** Math.floor(Math.log10(distance / 8));
    uniforms.focus.value.copy(controls.target);
    ground.position.set(controls.target.x, ground.position.y, controls.target.z);
    ground.scale.setScalar(2 * distance);

    this.drawShadow(distance);
    renderer.render(contents.seen, camera);
  }

  private drawShadow(viewDistance: number): void {
    const { sun, lighting, contents, renderer } = this;
    const sphere = contents.casterBounds.getBoundingSphere(new Sphere());
    // One stray particle far away must not cost the rest their shadows.
    if (sphere.radius > 2 * viewDistance) sphere.set(this.controls.target, 2 * viewDistance);
    else if (!this.isShadowStale) return;
    this.isShadowStale = sphere.radius === 2 * viewDistance;
    const radius = Math.max(sphere.radius, 1e-3) + 2 * contents.grain;
    Object.assign(sun, { left: -radius, right: radius, top: radius, bottom: -radius, near: 0, far: 2 * radius });
    sun.position.copy(sphere.center).addScaledVector(lighting.sunDirection.value, radius);
    sun.lookAt(sphere.center);
    sun.updateProjectionMatrix();
    sun.updateMatrixWorld();
    lighting.worldToShadow.value.multiplyMatrices(sun.projectionMatrix, sun.matrixWorldInverse);
    lighting.shadowSpan.value = 2 * radius;
    lighting.grain.value = Math.max(contents.grain, radius / 200);
    renderer.setRenderTarget(this.shadow);
    renderer.render(contents.casters, sun);
    renderer.setRenderTarget(null);
  }
}
