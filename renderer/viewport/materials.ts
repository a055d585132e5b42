import {
  Color,
  ColorManagement,
  DataTexture,
  DoubleSide,
  FrontSide,
  GreaterDepth,
  type IUniform,
  LessEqualDepth,
  Matrix4,
  RedFormat,
  ShaderMaterial,
  type Texture,
  Vector2,
  Vector3,
  Vector4,
} from 'three';
import { RAMP } from './ramp';
import blurFragment from './shaders/blur.frag.glsl?raw';
import compositeFragment from './shaders/composite.frag.glsl?raw';
import copyFragment from './shaders/copy.frag.glsl?raw';
import groundFragment from './shaders/ground.frag.glsl?raw';
import light from './shaders/light.glsl?raw';
import liquid from './shaders/liquid.glsl?raw';
import rampLookup from './shaders/ramp.glsl?raw';
import screenVertex from './shaders/screen.vert.glsl?raw';
import sphereFragment from './shaders/sphere.frag.glsl?raw';
import sphereVertex from './shaders/sphere.vert.glsl?raw';
import surfaceFragment from './shaders/surface.frag.glsl?raw';
import surfaceVertex from './shaders/surface.vert.glsl?raw';

// The shaders convert colours themselves.
ColorManagement.enabled = false;

const MOST_MATERIALS = 256;

/** Shared by every material of a view, so that setting one reaches them all. */
export class Uniforms {
  readonly shadowMap: IUniform<Texture | null> = { value: null };
  readonly worldToShadow = { value: new Matrix4() };
  readonly sunDirection = { value: new Vector3(-0.45, 0.8, 0.4).normalize() };
  readonly shadowSpan = { value: 1 };
  readonly grain = { value: 0.01 };
  /** What lies on its positive side is cut away. */
  readonly clipPlane = { value: new Vector4() };
  /** The code of each material's appearance. */
  readonly appearances = { value: new DataTexture(new Uint8Array(MOST_MATERIALS), MOST_MATERIALS, 1, RedFormat) };
  readonly ramp = { value: RAMP.map((hex) => new Color(hex)) };
  /** The values at the two ends of the ramp. */
  readonly rampRange = { value: new Vector2(0, 1) };
  /** How far the material is greyed. */
  readonly fade = { value: 0 };
  /** In pixels, of the image being drawn. */
  readonly targetHeight = { value: 1 };
  /** The depth of the opaque meshes alone, if there are any. */
  readonly wallDepth: IUniform<Texture | null> = { value: null };
  readonly hasWalls = { value: false };
}

export type SpherePass = 'GRAINS' | 'LIQUID' | 'SHADOW';

export function sphereMaterial(shared: Uniforms, pass: SpherePass): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: rampLookup + sphereVertex,
    fragmentShader: { GRAINS: light, LIQUID: liquid, SHADOW: '' }[pass] + sphereFragment,
    defines: { [pass]: true },
    uniforms: { ...shared, radius: { value: 0 }, usesRamp: { value: false } },
  });
}

export interface SurfaceStyle {
  /** Null takes the colour of each vertex. */
  color: string | null;
  opacity: number;
  gloss: number;
  /** How strongly its outline glows with the colour of selection. */
  glow: number;
  /** What is simulated is greyed with the particles, and has no sharp edges. */
  isSimulated: boolean;
  /** Draws only what something else hides. */
  isGhost?: boolean;
  /** Colours each vertex by its `quantity`. */
  usesRamp?: boolean;
}

export function surfaceMaterial(
  shared: Uniforms,
  { color, opacity, gloss, glow, isSimulated, isGhost, usesRamp }: SurfaceStyle,
): ShaderMaterial {
  const isSeeThrough = opacity < 1;
  return new ShaderMaterial({
    vertexShader: rampLookup + surfaceVertex,
    fragmentShader: light + surfaceFragment,
    defines: { VERTEX_TINT: !color, RAMP: Boolean(usesRamp) },
    uniforms: {
      ...shared,
      baseColor: { value: new Color(color ?? '#fff') },
      opacity: { value: opacity },
      gloss: { value: gloss },
      glow: { value: glow },
      fade: isSimulated ? shared.fade : { value: 0 },
      crease: { value: isSimulated ? 0.3 : 0.9 },
    },
    side: isGhost ? FrontSide : DoubleSide,
    depthFunc: isGhost ? GreaterDepth : LessEqualDepth,
    transparent: isSeeThrough,
    depthWrite: !isSeeThrough,
    // A selected mesh often lies exactly on the collider that is made from it.
    polygonOffset: isSeeThrough,
    polygonOffsetUnits: -4,
  });
}

export function casterMaterial(shared: Uniforms): ShaderMaterial {
  const { clipPlane } = shared;
  const defines = { SHADOW: true };
  return new ShaderMaterial({
    vertexShader: surfaceVertex,
    fragmentShader: surfaceFragment,
    defines,
    uniforms: { clipPlane },
    side: DoubleSide,
  });
}

export function groundMaterial(shared: Uniforms): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: surfaceVertex,
    fragmentShader: light + groundFragment,
    uniforms: {
      ...shared,
      cell: { value: 0.1 },
      solidity: { value: 1 },
      focus: { value: new Vector3() },
      reach: { value: 1 },
    },
    transparent: true,
  });
}

const SCREEN_SHADERS = {
  blur: liquid + blurFragment,
  composite: light + liquid + compositeFragment,
  copy: copyFragment,
};

export function screenMaterial(shared: Uniforms, name: keyof typeof SCREEN_SHADERS): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: screenVertex,
    fragmentShader: SCREEN_SHADERS[name],
    uniforms: { ...shared },
  });
}

export function setUniforms({ uniforms }: ShaderMaterial, values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) {
    uniforms[name] ??= { value };
    uniforms[name].value = value;
  }
}
