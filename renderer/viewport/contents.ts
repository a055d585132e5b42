import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  Mesh,
  MeshBasicMaterial,
  Points,
  Scene,
  type ShaderMaterial,
} from 'three';
import type { TriangleMesh } from '../../core/geometry/mesh';
import type { Picture, Prop } from '../worker/messages';
import { type Lighting, sphereMaterial, surfaceMaterial } from './materials';

const LOOKS: Record<Prop['look'], [color: string, opacity: number]> = {
  solid: ['#8d96a6', 1],
  glass: ['#b4c6e0', 0.16],
  guide: ['#c9a8f5', 0.08],
  selected: ['#7fe0b8', 0.35],
  loose: ['#7cc7a8', 1],
};
const LOOSE_POINT_COLOR = [116, 180, 236];
/** Spheres of half a spacing leave gaps, so they are drawn a little larger than they are exported. */
const DRAWN_RADIUS = 1.2;

/** The things of one picture, twice: as they are seen, and as the sun sees them. */
export class Contents {
  readonly seen = new Scene();
  readonly casters = new Scene();
  /** Of what casts shadows, and of all that is worth framing. */
  readonly casterBounds = new Box3();
  readonly bounds = new Box3();
  grain = 0;
  private readonly spheres: { lit: ShaderMaterial; depth: ShaderMaterial }[];
  private readonly surfaces = new Map<string, ShaderMaterial>();
  private readonly depthOnly = new MeshBasicMaterial({ colorWrite: false, side: DoubleSide });
  private geometries = new Map<Float32Array, BufferGeometry>();

  constructor(private readonly lighting: Lighting) {
    this.spheres = [0, 1].map(() => ({ lit: sphereMaterial(lighting), depth: sphereMaterial(null) }));
  }

  show({ frame, cloths, points, props }: Picture, isCurrent: boolean): void {
    const old = this.geometries;
    this.geometries = new Map();
    for (const cleared of [this.seen, this.casters]) cleared.clear();
    for (const emptied of [this.bounds, this.casterBounds]) emptied.makeEmpty();
    const geometryFor = (positions: Float32Array, complete: (geometry: BufferGeometry) => void): BufferGeometry => {
      let geometry = this.geometries.get(positions) ?? old.get(positions);
      if (!geometry) {
        geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
        complete(geometry);
        geometry.computeBoundingBox();
      }
      old.delete(positions);
      this.geometries.set(positions, geometry);
      return geometry;
    };

    const addSpheres = (slot: number, positions: Float32Array, colors: () => Uint8Array, radius: number): void => {
      const { lit, depth } = this.spheres[slot];
      const geometry = geometryFor(positions, (made) =>
        made.setAttribute('tint', new BufferAttribute(colors(), 3, true)),
      );
      for (const material of [lit, depth]) material.uniforms.radius.value = DRAWN_RADIUS * radius;
      this.grain = 2 * radius;
      this.add(new Points(geometry, lit), new Points(geometry, depth));
    };
    const addSurface = ({ positions, indices }: TriangleMesh, color: string, opacity: number): void => {
      const geometry = geometryFor(positions, (made) =>
        made.setIndex(new BufferAttribute(indices, 1)).computeVertexNormals(),
      );
      const key = `${color} ${opacity}`;
      const material = this.surfaces.get(key) ?? surfaceMaterial(this.lighting, color, opacity);
      this.surfaces.set(key, material);
      this.add(new Mesh(geometry, material), opacity === 1 ? new Mesh(geometry, this.depthOnly) : null);
    };

    this.spheres[0].lit.uniforms.fade.value = isCurrent ? 0 : 0.85;
    if (frame && frame.ids.length > 0) addSpheres(0, frame.positions, () => frame.colors, frame.radii[0]);
    if (points) {
      const colors = (): Uint8Array => new Uint8Array(points.positions.length).map((_, i) => LOOSE_POINT_COLOR[i % 3]);
      addSpheres(1, points.positions, colors, points.spacing / 2);
    }
    for (const { firstVertex, vertexCount, indices, color } of frame ? cloths : []) {
      const positions = frame?.cloth.positions.subarray(3 * firstVertex, 3 * (firstVertex + vertexCount));
      if (positions) addSurface({ positions, indices }, isCurrent ? color : '#6a6d73', 1);
    }
    for (const { mesh, look } of props ?? []) addSurface(mesh, ...LOOKS[look]);
    for (const geometry of old.values()) geometry.dispose();
  }

  /** Sprites are sized in pixels of the image that they are drawn into. */
  setTargetHeights(view: number, shadow: number): void {
    for (const { lit, depth } of this.spheres) {
      lit.uniforms.targetHeight.value = view;
      depth.uniforms.targetHeight.value = shadow;
    }
  }

  private add(seen: Points | Mesh, caster: Points | Mesh | null): void {
    const box = seen.geometry.boundingBox as Box3;
    seen.frustumCulled = false;
    this.seen.add(seen);
    this.bounds.union(box);
    if (!caster) return;
    caster.frustumCulled = false;
    this.casters.add(caster);
    this.casterBounds.union(box);
  }
}
