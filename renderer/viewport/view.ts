import {
  BoxGeometry,
  LinearSRGBColorSpace,
  Mesh,
  MeshBasicMaterial,
  type Object3D,
  OrthographicCamera,
  PlaneGeometry,
  type Raycaster,
  Scene,
  type ShaderMaterial,
  WebGLRenderer,
} from 'three';
import type { ViewportFrame } from '../state/simulation';
import type { ViewOptions } from '../state/view';
import { arrowObject } from './arrows';
import { groundMaterial, setUniforms, Uniforms } from './materials';
import { Passes } from './passes';
import { type Hit, pointHits, surfaceHits } from './picking';
import { RenderScenes } from './render-scenes';
import { gridStep, type Shot } from './rig';
import { Shadow } from './shadow';

/** Up to this many pixels, a fine image is drawn at twice the size and scaled down. */
const MOST_SUPERSAMPLED = 2.2e6;

export interface Output {
  /** In pixels. */
  width: number;
  height: number;
  isFine: boolean;
  /** The most particles to draw. */
  budget?: number;
  overlay?: Object3D;
}

/** Draws pictures on a canvas, when it is told to. */
export class View {
  private readonly renderer: WebGLRenderer;
  private readonly shared = new Uniforms();
  private readonly scenes = new RenderScenes(this.shared);
  private readonly shadow = new Shadow(this.shared);
  private readonly passes: Passes;
  private readonly ground: Mesh<PlaneGeometry, ShaderMaterial>;
  /** Stands for the ground where that is seen edge on. */
  private readonly horizon = new Mesh(new BoxGeometry(), new MeshBasicMaterial({ color: '#4a4f5a' }));
  private shown?: { viewportFrame: ViewportFrame; options: ViewOptions };
  private lastBudget = Infinity;

  /** Throws where there is no WebGL 2. With `keepsImage`, the canvas can be read after drawing. */
  constructor(canvas: HTMLCanvasElement, { keepsImage = false } = {}) {
    const context = canvas.getContext('webgl2', {
      antialias: false,
      alpha: false,
      depth: false,
      preserveDrawingBuffer: keepsImage,
    });
    if (!context)
      throw new Error('The viewport needs WebGL 2, which is not available here. Baking and exporting still work.');
    this.renderer = Object.assign(new WebGLRenderer({ canvas, context }), {
      autoClear: false,
      outputColorSpace: LinearSRGBColorSpace,
    });
    this.passes = new Passes(this.renderer, this.shared);
    this.ground = new Mesh(new PlaneGeometry(2, 2).rotateX(-Math.PI / 2), groundMaterial(this.shared));
    canvas.addEventListener('webglcontextrestored', () => {
      this.shadow.isStale = true;
    });
  }

  get particleCount(): number {
    return this.scenes.particleCount;
  }

  /** True after the GPU was lost. The view draws nothing until the browser restores its context. */
  get isLost(): boolean {
    return this.renderer.getContext().isContextLost();
  }

  /** A picture that is not current is greyed. */
  show(viewportFrame: ViewportFrame, options: ViewOptions, isCurrent: boolean): void {
    const { shared, scenes } = this;
    this.shown = { viewportFrame, options };
    const canSmooth = this.renderer.extensions.has('EXT_color_buffer_float');
    scenes.show(viewportFrame, { ...options, smoothsLiquids: options.smoothsLiquids && canSmooth });
    scenes.solids.add(this.ground);
    shared.fade.value = isCurrent ? 0 : 0.8;
    const peak = options.peak || 1;
    shared.rampRange.value.set(options.isSigned ? -peak : 0, peak);
    shared.clipPlane.value.set(0, 0, 0, 0);
    if (options.clip) {
      const { axis, offset, keepsUpperSide } = options.clip;
      shared.clipPlane.value
        .setComponent(axis, 1)
        .setW(-offset)
        .multiplyScalar(keepsUpperSide ? -1 : 1);
    }
    this.shadow.isStale = true;
  }

  draw(shot: Shot, { width, height, isFine, budget = Infinity, overlay }: Output): void {
    const { renderer, scenes, shown } = this;
    if (!shown) return;
    const { domElement: canvas } = renderer;
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);
    renderer.setViewport(0, 0, width, height);
    scenes.thinTo(budget);
    this.shadow.isStale ||= budget > this.lastBudget && scenes.particleCount > this.lastBudget;
    this.lastBudget = budget;
    this.shadow.draw(renderer, scenes, shot);

    const { sceneGeometry } = shown.viewportFrame;
    const guides = new Scene();
    this.placeGround(shot, sceneGeometry.groundHeight);
    if (shot.camera instanceof OrthographicCamera && Math.abs(shot.camera.position.y - shot.target.y) < shot.distance)
      guides.add(this.horizon);
    for (const arrow of sceneGeometry.arrows)
      if (shown.options.showsGuides || arrow.isSelected) guides.add(arrowObject(arrow, shot.distance));
    this.passes.draw(scenes, shot, isFine && width * height <= MOST_SUPERSAMPLED ? 2 : 1, () => {
      for (const layer of [scenes.transparent, guides, overlay]) if (layer) renderer.render(layer, shot.camera);
    });
  }

  /** What the ray meets: first all that is opaque, then what is see-through, each from near to far. */
  pick(raycaster: Raycaster): Hit[] {
    if (!this.shown) return [];
    const plane = this.shared.clipPlane.value;
    const opaque = [
      ...surfaceHits(raycaster, this.scenes.solids, plane),
      ...pointHits(raycaster, this.shown.viewportFrame.drawData, plane),
    ];
    return [
      ...opaque.sort((a, b) => a.distance - b.distance),
      ...surfaceHits(raycaster, this.scenes.transparent, plane),
    ];
  }

  dispose(): void {
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  private placeGround({ target, distance }: Shot, height: number | null): void {
    const { ground, horizon } = this;
    const reach = 2 * distance;
    setUniforms(ground.material, { reach, cell: gridStep(distance), focus: target, solidity: Number(height !== null) });
    ground.material.depthWrite = height !== null;
    ground.position.set(target.x, height ?? 0, target.z);
    ground.scale.setScalar(reach);
    horizon.position.copy(ground.position);
    horizon.scale.set(2 * reach, 0.0012 * distance, 2 * reach);
  }
}
