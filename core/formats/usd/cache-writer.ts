import { asType, boxOfSample, cornerCounts, linearColors, scaled, widenTo64Bits } from '../arrays';
import { type Channel, channel } from '../channel';
import { type CacheHeader, type CacheObject, type CacheWriter, distinctNames, type Sample } from '../objects';
import type { Allocate } from '../scratch';
import type { ArrayDeclaration, LayerEncoding, Prim } from './layer';

const LARGEST_FLOAT = 3.4028234663852886e38;
const LONGEST_NAME = 255;
const TOPOLOGY = ['faceVertexCounts', 'faceVertexIndices'];

type Field = [ArrayDeclaration, Channel];

/** Writes each object as a Points or Mesh prim. Time codes are frame numbers. */
export class UsdWriter<Stored> implements CacheWriter {
  private readonly tracks: { field: Field; samples: Stored[] }[][];
  private frames = 0;

  constructor(
    private readonly encoding: LayerEncoding<Stored>,
    private readonly header: CacheHeader,
  ) {
    this.tracks = header.objects.map((object) => fieldsOf(object).map((field) => ({ field, samples: [] })));
  }

  async addFrame(frame: Sample[]): Promise<void> {
    for (const [index, tracks] of this.tracks.entries()) {
      for (const { field, samples } of tracks) {
        const [{ type }, valuesOf] = field;
        const values = valuesOf(frame[index]);
        samples.push(values ? await this.encoding.store(type, values) : samples[samples.length - 1]);
      }
    }
    this.frames++;
  }

  finish(): Promise<void> {
    const { objects, fps, firstFrame, application, notes, unitsPerMetre, upAxis } = this.header;
    const names = distinctNames(objects.map(({ name }) => identifier(name)));
    return this.encoding.finish({
      root: 'silt',
      prims: names.map((name, index) => this.primOf(name, index)),
      documentation: oneLine([application, ...notes].join(', ')),
      upAxis,
      numbers: {
        startTimeCode: firstFrame,
        endTimeCode: firstFrame + this.frames - 1,
        timeCodesPerSecond: fps,
        framesPerSecond: fps,
        metersPerUnit: 1 / unitsPerMetre,
      },
    });
  }

  private primOf(name: string, index: number): Prim<Stored> {
    const object = this.header.objects[index];
    const arrays = this.tracks[index].map(({ field: [declaration], samples }) => {
      // Importers rebuild a mesh on every frame if its faces have time samples, even equal ones.
      const isFixed = !object.isRemeshed && TOPOLOGY.includes(declaration.name) && new Set(samples).size === 1;
      return { ...declaration, values: isFixed ? { always: samples[0] } : { samples } };
    });
    const prim = { name, displayName: oneLine(object.name), arrays };
    if (object.kind === 'points') return { ...prim, type: 'Points', tokens: {} };
    // Otherwise renderers subdivide the mesh and ignore its normals.
    return { ...prim, type: 'Mesh', tokens: { subdivisionScheme: 'none' } };
  }
}

function fieldsOf({ kind, hasColors, hasCreases, attributes }: CacheObject): Field[] {
  const interpolation = 'vertex';
  const fields: Field[] = [
    [{ name: 'points', type: 'point3f[]' }, channel(({ positions }) => positions)],
    [{ name: 'velocities', type: 'vector3f[]' }, channel(({ velocities }) => velocities)],
    [{ name: 'extent', type: 'float3[]' }, channel(extents())],
  ];
  if (kind === 'points') {
    const diameters = (radii: Float32Array, allocate: Allocate): Float32Array => scaled(radii, 2, allocate);
    fields.push(
      [{ name: 'ids', type: 'int64[]' }, channel(({ ids }) => ids, widenTo64Bits)],
      [{ name: 'widths', type: 'float[]', interpolation }, channel(({ radii }) => radii, diameters)],
    );
  } else {
    fields.push(
      [{ name: 'faceVertexCounts', type: 'int[]' }, channel(({ indices }) => indices, cornerCounts)],
      [{ name: 'faceVertexIndices', type: 'int[]' }, channel(({ indices }) => indices)],
      [
        { name: 'normals', type: 'normal3f[]', interpolation: hasCreases ? 'faceVarying' : interpolation },
        channel(({ normals }) => normals),
      ],
    );
  }
  if (hasColors) {
    const declaration: ArrayDeclaration = { name: 'primvars:displayColor', type: 'color3f[]', interpolation };
    fields.push([declaration, channel(({ colors }) => colors, linearColors)]);
  }
  for (const [index, { name, type }] of attributes.entries()) {
    const values = channel(
      (sample) => sample.attributes[index],
      (source) => asType(source, type),
    );
    fields.push([{ name: `primvars:${name}`, type: `${type}[]`, interpolation }, values]);
  }
  return fields;
}

/** Unlike Alembic's bounds, an extent takes in the size of the points. */
function extents(): (sample: Sample) => Float32Array {
  const reachOf = channel(({ radii }) => radii, largestOf);
  let reach = 0;
  return (sample) => {
    reach = (reachOf(sample) as Float32Array | null)?.[0] ?? reach;
    return Float32Array.from(boxOfSample(sample, LARGEST_FLOAT), (side, at) => (at < 3 ? side - reach : side + reach));
  };
}

function largestOf(radii: Float32Array): Float32Array {
  let largest = 0;
  for (let index = 0; index < radii.length; index++) if (radii[index] > largest) largest = radii[index];
  return Float32Array.of(largest);
}

/** ASCII, since releases of USD before 24.03 take nothing else. */
function identifier(text: string): string {
  const name = text.slice(0, LONGEST_NAME).replace(/\W/gu, '_');
  return /^[a-z_]/i.test(name) ? name : `_${name}`;
}

const oneLine = (text: string): string => text.replace(/\p{Cc}/gu, ' ');
