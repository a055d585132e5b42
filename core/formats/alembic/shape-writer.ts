import { GROUP, MATERIAL_NAME } from '../../attributes/mesh';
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

/**
 * Blender and Unreal make a material of every face set. Where sets overlap, Blender picks by their names and not by their
 * order in the file. So unless they may overlap, only one family is written: materials, or else groups, or else objects.
 */
function faceSetsAmong(subsets: FaceSubset[], { faceSetsMayOverlap }: AlembicQuirks): FaceSubset[] {
  // Materials come first, so that they keep their names where a group has the same one.
  const families = new Set([MATERIAL_NAME.name, GROUP.name, ...subsets.map(({ family }) => family)]);
  const named = [...families].flatMap((family) => subsets.filter((each) => each.family === family && each.name !== ''));
  if (faceSetsMayOverlap) return named;
  // Those importers give the first material to faces that are in no set, so such faces get a set of their own.
  return [...named, ...subsets.filter(({ name }) => name === '')].filter(({ family }) => family === named[0]?.family);
}
