import { Box3, BufferAttribute, type BufferGeometry, Matrix4, Mesh, Scene, type ShaderMaterial } from 'three';
import type { TriangleMesh } from '../../core/geometry/mesh';
import type { ViewportFrame } from '../state/simulation';
import type { ViewOptions } from '../state/view';
import { colorModeOf } from '../worker/color-modes';
import type { DrawnMaterial, DrawnMesh, DrawnObject } from '../worker/messages';
import { boxOf } from './framing';
import { Geometries } from './geometries';
import { casterMaterial, type SurfaceStyle, surfaceMaterial, type Uniforms } from './materials';
import { addPointAttributes, PointObjects } from './points';

const STYLES: Record<DrawnObject['style'], [color: string, opacity: number]> = {
  collider: ['#8f99ab', 1],
  shell: ['#b4c6e0', 0.13],
  guide: ['#c9a8f5', 0.07],
  stream: ['#c9a8f5', 0.3],
  source: ['#f0c878', 0.06],
  unconnected: ['#7cc7a8', 1],
};
const GHOST = { opacity: 0.55, glow: 0, isGhost: true };
/** As sphere.vert.glsl reads them. */
const APPEARANCE_CODES: Record<DrawnMaterial['appearance'], number> = { granular: 0, glossy: 1, liquid: 2 };

/** The objects of one picture, sorted by the pass that draws them. */
export class RenderScenes {
  readonly occluders = new Scene();
  readonly solids = new Scene();
  readonly liquids = new Scene();
  readonly transparent = new Scene();
  readonly casters = new Scene();
  readonly casterBounds = new Box3();
  /** The distance between particles. */
  spacing = 0;
  particleCount = 0;
  private readonly pointObjects: PointObjects[] = [];
  private readonly geometries = new Geometries();
  private readonly surfaces = new Map<string, ShaderMaterial>();
  private readonly caster: ShaderMaterial;

  constructor(private readonly shared: Uniforms) {
    this.caster = casterMaterial(shared);
  }

  show({ sceneGeometry, drawData }: ViewportFrame, options: ViewOptions): void {
    for (const scene of [this.occluders, this.solids, this.liquids, this.transparent, this.casters]) scene.clear();
    this.casterBounds.makeEmpty();
    this.geometries.renew(() => {
      this.addPoints(drawData, options);
      for (const mesh of drawData.meshes) this.addMesh(mesh);
      for (const { owner, style, isSelected, meshId, matrix } of sceneGeometry.objects) {
        const mesh = sceneGeometry.meshes.get(meshId);
        if (!mesh || ((style === 'guide' || style === 'stream') && !options.showsGuides && !isSelected)) continue;
        const [color, opacity] = STYLES[style === 'collider' && options.seesThroughColliders ? 'shell' : style];
        const surfaceStyle = { color, opacity, gloss: 0.15, glow: Number(isSelected), isSimulated: false };
        const place = new Matrix4().fromArray(matrix);
        this.addSurface(owner, this.surfaceOf(mesh), surfaceStyle, place);
        // What is being placed must not vanish into the material.
        if (isSelected && opacity === 1)
          this.addSurface(owner, this.surfaceOf(mesh), { ...surfaceStyle, ...GHOST }, place);
      }
    });
  }

  thinTo(budget: number): void {
    for (const cloud of this.pointObjects) cloud.thinTo(budget);
  }

  private addPoints({ points, materials }: ViewportFrame['drawData'], { smoothsLiquids, colorBy }: ViewOptions): void {
    const appearances = this.shared.appearances.value;
    // Colours that stand for values must not be tinted by what lies behind a clear liquid.
    const clearest = colorModeOf(colorBy).scale === 'colors' ? 'liquid' : 'glossy';
    const highest = APPEARANCE_CODES[smoothsLiquids ? clearest : 'granular'];
    const codes = materials.map(({ appearance }) => Math.min(APPEARANCE_CODES[appearance], highest));
    (appearances.image.data as Uint8Array).fill(0).set(codes);
    appearances.needsUpdate = true;
    this.spacing = 2 * (points[0]?.radius ?? 0);
    this.particleCount = Math.max(0, ...points.map(({ materialIndices }) => materialIndices.length));
    for (const [slot, set] of points.entries()) {
      this.pointObjects[slot] ??= new PointObjects(this.shared);
      const { objects } = this.pointObjects[slot];
      this.pointObjects[slot].show(
        set,
        this.geometries.get(set.positions, (geometry) => addPointAttributes(geometry, set)),
      );
      this.solids.add(objects.GRAINS);
      if (codes.some((code) => code > 0)) this.liquids.add(objects.LIQUID);
      this.casters.add(objects.SHADOW);
      this.casterBounds.union(boxOf(set.bounds));
    }
  }

  private addMesh({ owner, color, values, isGlossy, ...mesh }: DrawnMesh): void {
    const geometry = this.surfaceOf(mesh);
    const isPlain = typeof color === 'string';
    if (!isPlain && !geometry.hasAttribute('tint')) geometry.setAttribute('tint', new BufferAttribute(color, 3, true));
    if (values && !geometry.hasAttribute('quantity')) geometry.setAttribute('quantity', new BufferAttribute(values, 1));
    this.addSurface(owner, geometry, {
      usesRamp: values !== null,
      color: isPlain ? color : null,
      opacity: 1,
      gloss: isGlossy ? 1 : 0,
      glow: 0,
      isSimulated: true,
    });
  }

  private surfaceOf({ positions, indices }: TriangleMesh): BufferGeometry {
    return this.geometries.get(positions, (geometry) => {
      geometry.setIndex(new BufferAttribute(indices, 1)).computeVertexNormals();
      geometry.computeBoundingBox();
    });
  }

  private addSurface(
    owner: string,
    geometry: BufferGeometry,
    surfaceStyle: SurfaceStyle,
    matrix = new Matrix4(),
  ): void {
    const key = JSON.stringify(surfaceStyle);
    const material = this.surfaces.get(key) ?? surfaceMaterial(this.shared, surfaceStyle);
    this.surfaces.set(key, material);
    const meshWith = (used: ShaderMaterial): Mesh =>
      Object.assign(new Mesh(geometry, used), {
        name: owner,
        matrix,
        matrixAutoUpdate: false,
        matrixWorldNeedsUpdate: true,
      });
    (surfaceStyle.opacity < 1 ? this.transparent : this.solids).add(meshWith(material));
    if (surfaceStyle.opacity < 1) return;
    for (const scene of [this.occluders, this.casters]) scene.add(meshWith(this.caster));
    this.casterBounds.union((geometry.boundingBox as Box3).clone().applyMatrix4(matrix));
  }
}
