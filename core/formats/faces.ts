// What the writers work out from the faces of a mesh.
import { valuesOf } from '../attributes/particles';
import {
  type Attribute,
  type AttributeArray,
  type AttributeHeader,
  allocateAttribute,
  selectValues,
} from '../attributes/table';
import { groupCorners } from '../geometry/seams';
import type { CacheObject, Sample } from './objects';

type SampleFaces = Pick<Sample, 'indices' | 'polygons'>;

/** The vertex at each corner, one face after another. */
export const cornerVertices = ({ indices, polygons }: SampleFaces): Uint32Array => polygons?.vertices ?? indices;

/** The number of corners of each face. */
export const faceCounts = ({ indices, polygons }: SampleFaces): Uint32Array =>
  polygons?.counts ?? new Uint32Array(indices.length / 3).fill(3);

/** The arrays that say what the faces are, to find out whether they have changed. */
export const topologyOf = ({ indices, polygons }: SampleFaces): Uint32Array[] =>
  polygons ? [polygons.vertices, polygons.counts] : [indices];

/** UVs are stored once for all the corners that share them, since Maya and Houdini find the UV islands from that. */
export const isIndexedUv = ({ kind }: CacheObject, { role, domain }: AttributeHeader): boolean =>
  kind === 'mesh' && role === 'uv' && domain !== 'face';

/** The distinct UVs of each vertex, and which of them each corner uses. */
export function indexedUvs(header: AttributeHeader, sample: Sample): { uvs: Float32Array; indices: Uint32Array } {
  const [values, vertices] = [valuesOf(sample, header) as Float32Array, cornerVertices(sample)];
  if (header.domain === 'point') return { uvs: values, indices: vertices };
  const { groupOfCorner, firstCorners } = groupCorners(vertices, sample.positions.length / 3, { width: 2, values }, 0);
  return { uvs: selectValues(values, 2, firstCorners), indices: groupOfCorner };
}

/** Gives each vertex the value of its first corner. That is exact if all the corners of each vertex agree. */
export function pointValuesOf(
  corners: Attribute,
  sample: SampleFaces & Pick<Sample, 'positions'>,
): { values: AttributeArray; isExact: boolean } {
  const [{ width }, vertices] = [corners, cornerVertices(sample)];
  const isSet = new Uint8Array(sample.positions.length / 3);
  const { values } = allocateAttribute(corners, isSet.length);
  let isExact = true;
  for (let corner = 0; corner < vertices.length; corner++) {
    const vertex = vertices[corner];
    for (let part = 0; part < width; part++) {
      const value = corners.values[width * corner + part];
      if (!isSet[vertex]) values[width * vertex + part] = value;
      else if (values[width * vertex + part] !== value) isExact = false;
    }
    isSet[vertex] = 1;
  }
  return { values, isExact };
}

/** The faces of one group or one material. */
export interface FaceSubset {
  /** The name of the attribute that lists them. */
  family: string;
  /** Any text. It is empty for the faces that are in no group, or have no material. */
  name: string;
  faces: Int32Array;
}

/** Subsets are written once for the whole file, so a mesh whose faces change has none. */
export const makesSubsets = ({ isRemeshed }: CacheObject, { domain, categories }: AttributeHeader): boolean =>
  !isRemeshed && domain === 'face' && categories !== undefined;

/** Every subset that has a face. */
export function subsetsOf(object: CacheObject, sample: Sample): FaceSubset[] {
  return object.attributes
    .filter((header) => makesSubsets(object, header))
    .flatMap((header) => {
      const names = header.categories ?? [];
      const facesByName = new Map(names.map((name): [string, number[]] => [name, []]));
      const lists = names.map((name) => facesByName.get(name));
      const categories = valuesOf(sample, header);
      for (let face = 0; face < categories.length; face++) lists[categories[face]]?.push(face);
      return Array.from(facesByName, ([name, faces]) => ({ family: header.name, name, faces: new Int32Array(faces) }));
    })
    .filter(({ faces }) => faces.length > 0);
}
