import {
  AlwaysDepth,
  DepthTexture,
  FloatType,
  NearestFilter,
  OrthographicCamera,
  ShaderMaterial,
  Vector2,
  type WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import { FullScreenQuad } from 'three/examples/jsm/postprocessing/Pass.js';
import { FXAAShader } from 'three/examples/jsm/shaders/FXAAShader.js';
import { screenMaterial, setUniforms, type Uniforms } from './materials';
import type { RenderScenes } from './render-scenes';
import type { Shot } from './rig';

const BACKGROUND = '#1a1c21';
/**
 * The standard deviations of the rounds of smoothing, in spacings. The first also rounds the outline, and the last fill
 * in between their taps.
 */
const SMOOTHING = [0.65, 1, 0.45, 0.16];

/** The render targets of a picture, at one size. Those that no pass uses take no memory. */
class Targets {
  readonly occluders: WebGLRenderTarget;
  readonly solid: WebGLRenderTarget;
  readonly liquid: WebGLRenderTarget;
  readonly spare: WebGLRenderTarget;
  readonly whole: WebGLRenderTarget;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    const exact = { type: FloatType, minFilter: NearestFilter, magFilter: NearestFilter };
    this.occluders = new WebGLRenderTarget(width, height, { depthTexture: new DepthTexture(width, height) });
    this.solid = new WebGLRenderTarget(width, height, { depthTexture: new DepthTexture(width, height) });
    this.liquid = new WebGLRenderTarget(width, height, exact);
    this.spare = new WebGLRenderTarget(width, height, { ...exact, depthBuffer: false });
    this.whole = new WebGLRenderTarget(width, height);
  }

  dispose(): void {
    for (const target of [this.occluders, this.solid, this.liquid, this.spare, this.whole]) target.dispose();
  }
}

/** Draws the solids and the liquids apart, and joins them with ambient occlusion. */
export class Passes {
  /** By supersampling factor. */
  private readonly targets = new Map<number, Targets>();
  private readonly quad = new FullScreenQuad();
  private readonly blur: ShaderMaterial;
  private readonly composite: ShaderMaterial;
  private readonly copy: ShaderMaterial;
  private readonly antialias = new ShaderMaterial({ ...FXAAShader, uniforms: {}, depthTest: false });

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly shared: Uniforms,
  ) {
    this.blur = screenMaterial(shared, 'blur');
    this.composite = Object.assign(screenMaterial(shared, 'composite'), { depthFunc: AlwaysDepth });
    this.copy = Object.assign(screenMaterial(shared, 'copy'), { depthTest: false });
  }

  /** `drawOnTop` runs once the image has the depth of all that is opaque. */
  draw(scenes: RenderScenes, { camera, distance }: Shot, scale: number, drawOnTop: () => void): void {
    const { renderer } = this;
    const targets = this.targetsAt(scale);
    this.shared.targetHeight.value = targets.height;
    const hasWalls = scenes.occluders.children.length > 0;
    this.shared.hasWalls.value = hasWalls;
    this.shared.wallDepth.value = hasWalls ? targets.occluders.depthTexture : null;
    if (hasWalls) {
      this.begin(targets.occluders, '#000', 0);
      renderer.render(scenes.occluders, camera);
    }
    this.begin(targets.solid, BACKGROUND, 1);
    renderer.render(scenes.solids, camera);

    const lens = { isParallel: camera instanceof OrthographicCamera, projection: camera.projectionMatrix };
    const hasLiquid = scenes.liquids.children.length > 0;
    if (hasLiquid) {
      this.begin(targets.liquid, '#000', 0);
      renderer.render(scenes.liquids, camera);
      for (const [round, width] of SMOOTHING.entries()) {
        const values = {
          ...lens,
          deviation: width * scenes.spacing,
          spacing: scenes.spacing,
          shapesOutline: round === 0 || round === SMOOTHING.length - 1,
          usualDepth: distance,
        };
        this.fill(targets.spare, this.blur, { ...values, source: targets.liquid.texture, along: new Vector2(1, 0) });
        this.fill(targets.liquid, this.blur, { ...values, source: targets.spare.texture, along: new Vector2(0, 1) });
      }
    }
    const occlusionReach = Math.max(3.5 * scenes.spacing, 0.012 * distance);
    const crowded = scenes.casterBounds.clone().expandByScalar(1.5 * occlusionReach);
    this.fill(targets.whole, this.composite, {
      ...lens,
      hasLiquid,
      liquidLayer: (hasLiquid ? targets.liquid : targets.solid).texture,
      solidColor: targets.solid.texture,
      solidDepth: targets.solid.depthTexture,
      cameraToWorld: camera.matrixWorld,
      occlusionReach,
      crowdedLow: crowded.min,
      crowdedHigh: crowded.max,
    });
    drawOnTop();
    const resolution = new Vector2(1 / targets.width, 1 / targets.height);
    if (scale > 1) this.fill(null, this.copy, { source: targets.whole.texture });
    else this.fill(null, this.antialias, { tDiffuse: targets.whole.texture, resolution });
  }

  private targetsAt(scale: number): Targets {
    const { width, height } = this.renderer.domElement;
    let targets = this.targets.get(scale);
    if (targets?.width !== scale * width || targets.height !== scale * height) {
      targets?.dispose();
      targets = new Targets(scale * width, scale * height);
      this.targets.set(scale, targets);
    }
    return targets;
  }

  private begin(target: WebGLRenderTarget | null, color: string, alpha: number): void {
    this.renderer.setRenderTarget(target);
    this.renderer.setClearColor(color, alpha);
    this.renderer.clear();
  }

  private fill(target: WebGLRenderTarget | null, material: ShaderMaterial, values: Record<string, unknown>): void {
    setUniforms(material, values);
    this.begin(target, '#000', 0);
    this.quad.material = material;
    this.quad.render(this.renderer);
  }
}
