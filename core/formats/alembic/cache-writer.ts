import { boxOf } from '../arrays';
import { loadContentKey } from '../content-key';
import { distinctNames } from '../names';
import type { CacheHeader, CacheWriter, Sample } from '../objects';
import type { ByteSink } from '../sink';
import { type ArchiveObject, ArchiveWriter } from './archive-writer';
import { boundsProperty, objectName } from './geometry';
import { APPLICATION_KEY, FPS_KEY } from './metadata';
import type { PropertyWriter } from './property-writer';
import type { AlembicQuirks } from './schemas';
import { ShapeWriter } from './shape-writer';
import { frameSampling } from './time-sampling';

const DESCRIPTION_KEY = '_ai_Description';

/** Writes each object as a Points or PolyMesh shape under an identity transform. */
export class AlembicWriter implements CacheWriter {
  private readonly archive: ArchiveWriter;
  private readonly archiveBounds: PropertyWriter;
  private readonly shapes: ShapeWriter[];

  constructor(sink: ByteSink, header: CacheHeader, quirks: AlembicQuirks = {}) {
    const { objects, fps, firstFrame, application, notes } = header;
    const metadata = { [APPLICATION_KEY]: application, [FPS_KEY]: String(fps), [DESCRIPTION_KEY]: notes.join(', ') };
    this.archive = new ArchiveWriter(sink, metadata);
    const sampling = frameSampling(fps, firstFrame);
    const names = distinctNames(
      objects.map(({ name, kind }) => objectName(name, kind === 'mesh' ? kind : 'particles')),
    );
    this.archiveBounds = this.archive.addProperty(boundsProperty('.childBnds'), sampling);
    this.shapes = objects.map(
      (object, index) => new ShapeWriter(this.archive, { ...object, name: names[index] }, sampling, quirks),
    );
  }

  async addFrame(samples: Sample[]): Promise<void> {
    await loadContentKey();
    let whole = boxOf(new Float32Array(), Number.MAX_VALUE);
    for (const [index, shape] of this.shapes.entries()) {
      const box = await shape.addSample(samples[index]);
      whole = whole.map((side, at) => (at < 3 ? Math.min(side, box[at]) : Math.max(side, box[at])));
    }
    await this.archiveBounds.addSample(whole);
  }

  async finish(): Promise<void> {
    const objects: ArchiveObject[] = [];
    for (const shape of this.shapes) objects.push(await shape.finish());
    await this.archive.close([this.archiveBounds], objects);
  }
}
