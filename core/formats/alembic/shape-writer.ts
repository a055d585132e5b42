import { MATERIAL_NAME } from '../../attributes/mesh';
import { boxOfSample } from '../arrays';
import { keyIn } from '../content-key';
import { type FaceSubset, subsetsOf } from '../faces';
import { distinctNames } from '../names';
import type { CacheObject, Sample } from '../objects';
import type { ArchiveObject, ArchiveWriter, Property } from './archive-writer';
import { boundsProperty, faceSet, identityTransform, objectName, schemaObject } from './geometry';
import type { PropertyWriter } from './property-writer';
import { type AlembicQuirks, type ArrayPropertySource, type PropertySource, propertySources, SCHEMAS } from './schemas';
import type { TimeSampling } from './time-sampling';

/** Streams the samples of one Points or PolyMesh shape. */
export class ShapeWriter {
  private readonly bounds: PropertyWriter;
  private readonly properties: Property[];
  private readonly sources = new Map<PropertyWriter, ArrayPropertySource>();
  private subsets?: FaceSubset[];

  /** The object's name must already be legal. */
  constructor(
    private readonly archive: ArchiveWriter,
    private readonly object: CacheObject,
    sampling: TimeSampling,
    private readonly quirks: AlembicQuirks,
  ) {
    const declare = (source: PropertySource): Property => {
      if ('members' in source)
        return { name: source.name, metadata: source.metadata, properties: source.members.map(declare) };
      const property = archive.addProperty(source.declaration, sampling);
      this.sources.set(property, source);
      return property;
    };
    this.bounds = archive.addProperty(boundsProperty('.selfBnds'), sampling);
    this.properties = [this.bounds, ...propertySources(object, quirks).map(declare)];
  }

  /** Returns the sample's bounding box. */
  async addSample(sample: Sample): Promise<Float64Array> {
    for (const [property, { encode, keyOf }] of this.sources) {
      const values = encode(sample);
      await property.addSample(values, values ? (keyOf?.(sample) ?? keyIn(sample, values)) : undefined);
    }
    this.subsets ??= subsetsOf(this.object, sample);
    const box = boxOfSample(sample, Number.MAX_VALUE);
    await this.bounds.addSample(box);
    return box;
  }

  async finish(): Promise<ArchiveObject> {
    const { archive, object } = this;
    const subsets = faceSetsAmong(this.subsets ?? [], this.quirks);
    const names = distinctNames(subsets.map(({ name }) => objectName(name, 'unassigned')));
    const faceSets: ArchiveObject[] = [];
    for (const [index, { faces }] of subsets.entries()) faceSets.push(await faceSet(archive, names[index], faces));
    const shape = schemaObject(`${object.name}Shape`, SCHEMAS[object.kind], '.geom', this.properties, faceSets);
    return identityTransform(archive, object.name, shape);
  }
}

/** Materials come first, so that they keep their names where a group has the same one. */
function faceSetsAmong(subsets: FaceSubset[], { faceSetsAreMaterials }: AlembicQuirks): FaceSubset[] {
  const materials = subsets.filter(({ family }) => family === MATERIAL_NAME.name);
  const groups = subsets.filter(({ family }) => family !== MATERIAL_NAME.name);
  const named = (list: FaceSubset[]): FaceSubset[] => list.filter(({ name }) => name !== '');
  if (!faceSetsAreMaterials) return named([...materials, ...groups]);
  // Such an importer gives the first material to faces that are in no set, so those get a set of their own, listed last.
  const chosen = [materials, groups].find((list) => named(list).length > 0) ?? [];
  return [...named(chosen), ...chosen.filter(({ name }) => name === '')];
}
