import { boxOf, boxOfSample } from '../arrays';
import { keyIn, loadContentKey } from '../content-key';
import { type CacheHeader, type CacheWriter, distinctNames, type Sample } from '../objects';
import type { ByteSink } from '../sink';
import { type ArchiveObject, ArchiveWriter, type Property } from './archive-writer';
import { boundsProperty, objectName, placedShape } from './geometry';
import { APPLICATION_KEY, FPS_KEY } from './metadata';
import type { PropertyWriter } from './property-writer';
import { type AlembicQuirks, customFields, type Field, SCHEMAS, schemaFields } from './schemas';
import { frameSampling } from './time-sampling';

const DESCRIPTION_KEY = '_ai_Description';

interface Shape {
  name: string;
  schema: string;
  bounds: PropertyWriter;
  standard: Map<PropertyWriter, Field>;
  custom: Map<PropertyWriter, Field>;
}

/** Writes each object as a Points or PolyMesh shape under an identity transform. */
export class AlembicWriter implements CacheWriter {
  private readonly archive: ArchiveWriter;
  private readonly archiveBounds: PropertyWriter;
  private readonly shapes: Shape[];

  constructor(sink: ByteSink, header: CacheHeader, quirks: AlembicQuirks = {}) {
    const { objects, fps, firstFrame, application, notes } = header;
    const metadata = { [APPLICATION_KEY]: application, [FPS_KEY]: String(fps), [DESCRIPTION_KEY]: notes.join(', ') };
    this.archive = new ArchiveWriter(sink, metadata);
    const sampling = frameSampling(fps, firstFrame);
    const declare = (fields: Field[]): Map<PropertyWriter, Field> =>
      new Map(fields.map((field) => [this.archive.addProperty(field[0], sampling), field]));
    const names = distinctNames(
      objects.map(({ name, kind }) => objectName(name, kind === 'mesh' ? kind : 'particles')),
    );
    this.archiveBounds = this.archive.addProperty(boundsProperty('.childBnds'), sampling);
    this.shapes = objects.map((object, index) => ({
      name: names[index],
      schema: SCHEMAS[object.kind],
      bounds: this.archive.addProperty(boundsProperty('.selfBnds'), sampling),
      standard: declare(schemaFields(object, quirks)),
      custom: declare(customFields(object, quirks)),
    }));
  }

  async addFrame(samples: Sample[]): Promise<void> {
    await loadContentKey();
    let whole = boxOf(new Float32Array(), Number.MAX_VALUE);
    for (const [index, { bounds, standard, custom }] of this.shapes.entries()) {
      const sample = samples[index];
      for (const [property, [, valuesOf, keyOf]] of [...standard, ...custom]) {
        const values = valuesOf(sample);
        await property.addSample(values, values ? (keyOf?.(sample) ?? keyIn(sample, values)) : undefined);
      }
      const box = boxOfSample(sample, Number.MAX_VALUE);
      await bounds.addSample(box);
      whole = whole.map((side, at) => (at < 3 ? Math.min(side, box[at]) : Math.max(side, box[at])));
    }
    await this.archiveBounds.addSample(whole);
  }

  async finish(): Promise<void> {
    const objects: ArchiveObject[] = [];
    for (const { name, schema, bounds, standard, custom } of this.shapes) {
      const properties: Property[] = [bounds, ...standard.keys()];
      if (custom.size > 0) properties.push({ name: '.arbGeomParams', metadata: {}, properties: [...custom.keys()] });
      objects.push(await placedShape(this.archive, name, schema, properties));
    }
    await this.archive.close([this.archiveBounds], objects);
  }
}
