import { DepthTexture, OrthographicCamera, Sphere, type WebGLRenderer, WebGLRenderTarget } from 'three';
import type { Uniforms } from './materials';
import type { RenderScenes } from './render-scenes';
import type { Shot } from './rig';

/** light.glsl assumes the same size. */
const SIZE = 1024;

/** The shadow map. It is drawn again only when what casts shadows has changed. */
export class Shadow {
  isStale = true;
  private readonly sun = new OrthographicCamera();
  private readonly target = new WebGLRenderTarget(SIZE, SIZE, { depthTexture: new DepthTexture(SIZE, SIZE) });

  constructor(private readonly shared: Uniforms) {
    shared.shadowMap.value = this.target.depthTexture;
  }

  draw(renderer: WebGLRenderer, scenes: RenderScenes, { target, distance }: Shot): void {
    const { sun, shared } = this;
    const sphere = scenes.casterBounds.getBoundingSphere(new Sphere());
    // Objects far out of view are left out, so that they do not lower the map's resolution.
    const followsCamera = sphere.radius > 2 * distance;
    if (followsCamera) sphere.set(target, 2 * distance);
    else if (!this.isStale) return;
    this.isStale = followsCamera;
    const radius = Math.max(1.1 * sphere.radius, 1e-3) + 2 * scenes.spacing;
    Object.assign(sun, { left: -radius, right: radius, top: radius, bottom: -radius, near: 0, far: 2 * radius });
    sun.position.copy(sphere.center).addScaledVector(shared.sunDirection.value, radius);
    sun.lookAt(sphere.center);
    sun.updateProjectionMatrix();
    sun.updateMatrixWorld();
    shared.worldToShadow.value.multiplyMatrices(sun.projectionMatrix, sun.matrixWorldInverse);
    shared.shadowSpan.value = 2 * radius;
    shared.grain.value = Math.max(scenes.spacing, radius / 200);
    shared.targetHeight.value = SIZE;
    renderer.setRenderTarget(this.target);
    renderer.clear();
    renderer.render(scenes.casters, sun);
  }
}
