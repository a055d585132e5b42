import { BufferAttribute, BufferGeometry, Points, type ShaderMaterial, Sphere } from 'three';
import type { DrawnPoints } from '../worker/messages';
import { boxOf } from './framing';
import { type SpherePass, setUniforms, sphereMaterial, type Uniforms } from './materials';

/**
 * In multiples of the exported radius. Spheres of half a spacing would leave gaps, and a liquid's surface is eroded as
 * it is smoothed.
 */
const DRAWN_RADIUS: Record<SpherePass, number> = { GRAINS: 1.25, LIQUID: 2, SHADOW: 1.3 };
const PASSES = Object.keys(DRAWN_RADIUS) as SpherePass[];

const attributes = new WeakMap<Uint8Array, BufferAttribute>();

/** An array that frames share is uploaded once. */
function attributeOf(bytes: Uint8Array, width: number, isNormalised: boolean): BufferAttribute {
  const attribute = attributes.get(bytes) ?? new BufferAttribute(bytes, width, isNormalised);
  attributes.set(bytes, attribute);
  return attribute;
}

export function addPointAttributes(
  geometry: BufferGeometry,
  { colors, materialIndices, values, bounds }: DrawnPoints,
): void {
  geometry
    .setAttribute('tint', attributeOf(colors, 3, true))
    .setAttribute('materialIndex', attributeOf(materialIndices, 1, false));
  if (values) geometry.setAttribute('quantity', new BufferAttribute(values, 1));
  // Given one, three.js does not walk the particles to find it.
  geometry.boundingSphere = boxOf(bounds).getBoundingSphere(new Sphere());
}

/** One set of particles, as an object for each pass that draws it. */
export class PointObjects {
  readonly objects: Record<SpherePass, Points<BufferGeometry, ShaderMaterial>>;
  private points?: DrawnPoints;
  private sparse?: { stride: number; index: BufferAttribute };

  constructor(shared: Uniforms) {
    const pointsFor = (pass: SpherePass): Points<BufferGeometry, ShaderMaterial> =>
      Object.assign(new Points(new BufferGeometry(), sphereMaterial(shared, pass)), { frustumCulled: false });
    this.objects = { GRAINS: pointsFor('GRAINS'), LIQUID: pointsFor('LIQUID'), SHADOW: pointsFor('SHADOW') };
  }

  show(points: DrawnPoints, geometry: BufferGeometry): void {
    this.points = points;
    for (const pass of PASSES) this.objects[pass].geometry = geometry;
  }

  /** Draws about `budget` points at most, enlarged to fill the same space. */
  thinTo(budget: number): void {
    if (!this.points) return;
    const { materialIndices, radius, values } = this.points;
    const stride = Math.max(Math.ceil(materialIndices.length / budget), 1);
    if (stride > 1 && this.sparse?.stride !== stride) {
      this.sparse = {
        stride,
        index: new BufferAttribute(
          new Uint32Array(budget).map((_, k) => k * stride),
          1,
        ),
      };
    }
    const { geometry } = this.objects.GRAINS;
    geometry
      .setIndex(stride > 1 ? (this.sparse?.index ?? null) : null)
      .setDrawRange(0, Math.floor(materialIndices.length / stride));
    for (const pass of PASSES) {
      setUniforms(this.objects[pass].material, {
        radius: DRAWN_RADIUS[pass] * radius * Math.cbrt(stride),
        usesRamp: values !== null,
      });
    }
  }
}
