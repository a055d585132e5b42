import { Box3, BufferAttribute, type BufferGeometry, Matrix4, Mesh, Scene, type ShaderMaterial } from 'three';
import type { TriangleMesh } from '../../core/geometry/mesh';
import type { Picture } from '../state/simulation';
import type { ViewOptions } from '../state/view';
import type { Body, Prop, Skin } from '../worker/messages';
import { boxOf } from './framing';
import { Geometries } from './geometries';
import { Cloud, completeGrains } from './grains';
import { casterMaterial, type Finish, surfaceMaterial, type Uniforms } from './materials';

const LOOKS: Record<Prop['look'], [color: string, opacity: number]> = {
  collider: ['#8f99ab', 1],
  shell: ['#b4c6e0', 0.13],
  guide: ['#c9a8f5', 0.07],
  spout: ['#c9a8f5', 0.3],
  source: ['#f0c878', 0.06],
  loose: ['#7cc7a8', 1],
};
const GHOST = { opacity: 0.55, glow: 0, isGhost: true };
const FINISH_CODES: Record<Body['finish'], number> = { grainy: 0, goo: 1, liquid: 2 };

/** The things of one picture, sorted by the pass that draws them. */
export class Contents {
  readonly walls = new Scene();
  readonly solids = new Scene();
  readonly liquids = new Scene();
  readonly veils = new Scene();
  readonly casters = new Scene();
  readonly casterBounds = new Box3();
  /** The distance between particles. */
  spacing = 0;
  particleCount = 0;
  private readonly clouds: Cloud[] = [];
  private readonly geometries = new Geometries();
  private readonly surfaces = new Map<string, ShaderMaterial>();
  private readonly caster: ShaderMaterial;

  constructor(private readonly shared: Uniforms) {
    this.caster = casterMaterial(shared);
  }

  show({ stage, substance }: Picture, options: ViewOptions): void {
    for (const scene of [this.walls, this.solids, this.liquids, this.veils, this.casters]) scene.clear();
    this.casterBounds.makeEmpty();
    this.geometries.renew(() => {
      this.addGrains(substance, options);
      for (const skin of substance.skins) this.addSkin(skin);
      for (const { owner, look, isSelected, meshId, matrix } of stage.props) {
        const mesh = stage.meshes.get(meshId);
        if (!mesh || ((look === 'guide' || look === 'spout') && !options.showsGuides && !isSelected)) continue;
        const [color, opacity] = LOOKS[look === 'collider' && options.seesThroughColliders ? 'shell' : look];
        const finish = { color, opacity, gloss: 0.15, glow: Number(isSelected), isSimulated: false };
        const place = new Matrix4().fromArray(matrix);
        this.addSurface(owner, this.surfaceOf(mesh), finish, place);
        // What is being placed must not vanish into the material.
        if (isSelected && opacity === 1) this.addSurface(owner, this.surfaceOf(mesh), { ...finish, ...GHOST }, place);
      }
    });
  }

  thinTo(budget: number): void {
    for (const cloud of this.clouds) cloud.thinTo(budget);
  }

  private addGrains({ grains, bodies }: Picture['substance'], { smoothsLiquids, colorBy }: ViewOptions): void {
    const finishes = this.shared.finishes.value;
    // A quantity must not be tinted by what lies behind it.
    const glossiest = smoothsLiquids ? (colorBy === 'material' || colorBy === 'mesh' ? 2 : 1) : 0;
    const codes = bodies.map(({ finish }) => Math.min(FINISH_CODES[finish], glossiest));
    (finishes.image.data as Uint8Array).fill(0).set(codes);
    finishes.needsUpdate = true;
    this.spacing = 2 * (grains[0]?.radius ?? 0);
    this.particleCount = Math.max(0, ...grains.map(({ bodies: indices }) => indices.length));
    for (const [slot, set] of grains.entries()) {
      this.clouds[slot] ??= new Cloud(this.shared);
      const { objects } = this.clouds[slot];
      this.clouds[slot].show(
        set,
        this.geometries.get(set.positions, (geometry) => completeGrains(geometry, set)),
      );
      this.solids.add(objects.GRAINS);
      if (codes.some((code) => code > 0)) this.liquids.add(objects.LIQUID);
      this.casters.add(objects.SHADOW);
      this.casterBounds.union(boxOf(set.bounds));
    }
  }

  private addSkin({ owner, color, isGlossy, ...mesh }: Skin): void {
    const geometry = this.surfaceOf(mesh);
    const isPlain = typeof color === 'string';
    if (!isPlain && !geometry.hasAttribute('tint')) geometry.setAttribute('tint', new BufferAttribute(color, 3, true));
    this.addSurface(owner, geometry, {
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

  private addSurface(owner: string, geometry: BufferGeometry, finish: Finish, matrix = new Matrix4()): void {
    const key = JSON.stringify(finish);
    const material = this.surfaces.get(key) ?? surfaceMaterial(this.shared, finish);
    this.surfaces.set(key, material);
    const meshWith = (used: ShaderMaterial): Mesh =>
      Object.assign(new Mesh(geometry, used), {
        name: owner,
        matrix,
        matrixAutoUpdate: false,
        matrixWorldNeedsUpdate: true,
      });
    (finish.opacity < 1 ? this.veils : this.solids).add(meshWith(material));
    if (finish.opacity < 1) return;
    for (const scene of [this.walls, this.casters]) scene.add(meshWith(this.caster));
    this.casterBounds.union((geometry.boundingBox as Box3).clone().applyMatrix4(matrix));
  }
}
