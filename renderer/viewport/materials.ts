import {
  Color,
  DoubleSide,
  type IUniform,
  Matrix4,
  ShaderMaterial,
  SRGBColorSpace,
  type Texture,
  Vector3,
} from 'three';
import groundFragment from './shaders/ground.frag.glsl?raw';
import light from './shaders/light.glsl?raw';
import sphereFragment from './shaders/sphere.frag.glsl?raw';
import sphereVertex from './shaders/sphere.vert.glsl?raw';
import surfaceFragment from './shaders/surface.frag.glsl?raw';
import surfaceVertex from './shaders/surface.vert.glsl?raw';

/** Shared by every material, so that setting one reaches them all. */
export class Lighting {
  readonly shadowMap: IUniform<Texture | null> = { value: null };
  readonly worldToShadow = { value: new Matrix4() };
  readonly sunDirection = { value: new Vector3(-0.45, 0.8, 0.4).normalize() };
  readonly shadowSpan = { value: 1 };
  readonly grain = { value: 0.01 };
}

export function sphereMaterial(lighting: Lighting | null): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: sphereVertex,
    fragmentShader: lighting ? light + sphereFragment : sphereFragment,
    defines: lighting ? {} : { DEPTH_ONLY: true },
    uniforms: { ...lighting, radius: { value: 0 }, targetHeight: { value: 1 }, fade: { value: 0 } },
  });
}

export function surfaceMaterial(lighting: Lighting, color: string, opacity: number): ShaderMaterial {
  const { r, g, b } = new Color(color).getRGB(new Color(), SRGBColorSpace);
  const isSeeThrough = opacity < 1;
  return new ShaderMaterial({
    vertexShader: surfaceVertex,
    fragmentShader: light + surfaceFragment,
    uniforms: { ...lighting, tint: { value: new Vector3(r, g, b) }, opacity: { value: opacity } },
    side: DoubleSide,
    transparent: isSeeThrough,
    depthWrite: !isSeeThrough,
    // A selected mesh often lies exactly on the collider that is made from it.
    polygonOffset: isSeeThrough,
    polygonOffsetUnits: -4,
  });
}

export function groundMaterial(lighting: Lighting): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: surfaceVertex,
    fragmentShader: light + groundFragment,
    uniforms: {
      ...lighting,
      cell: { value: 0.1 },
      solidity: { value: 1 },
      focus: { value: new Vector3() },
      reach: { value: 1 },
    },
    transparent: true,
    depthWrite: false,
  });
}
