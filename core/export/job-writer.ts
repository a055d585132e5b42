import type { Frame } from '../bake/cache';
import type { CacheHeader, CacheWriter, Sample } from '../formats/objects';
import type { Simulation } from '../simulation/plan';
import { VERSION } from '../version';
import { exporterFor } from '.';
import { attributesToWrite } from './attributes';
import { type Exporter, framePath, hasFrameMarks } from './exporter';
import { exactFrameRate } from './frame-rate';
import type { ExportJob } from './job';
import { layoutFor, type ObjectLayout } from './object-layout';
import type { OutputSet } from './output-set';
import { type ApplicationPreset, PRESETS } from './presets';
import { converterTo } from './space';

/** Writes the frames of a job in order: to one file, or to one for each frame if the path has #### in it. */
export class JobWriter {
  private readonly exporter: Exporter;
  private readonly preset: ApplicationPreset;
  private readonly header: Omit<CacheHeader, 'firstFrame' | 'objects'>;
  /** One for each object, made on the first frame. */
  private readonly layouts: (ObjectLayout & { convert(sample: Sample): Sample })[] = [];
  private writer?: CacheWriter;

  constructor(
    private readonly job: ExportJob,
    { plan, nodeNames }: Simulation,
    private readonly outputs: OutputSet,
  ) {
    this.exporter = exporterFor(job.path);
    this.preset = PRESETS[job.preset];
    const materials = job.attributes.includes('material') ? nodeNames.materials : [];
    this.header = {
      fps: exactFrameRate(plan.fps),
      application: `Silt ${VERSION}`,
      notes: materials.map((name, index) => `material ${index} is ${name}`),
      unitsPerMetre: this.preset.unitsPerMetre,
      upAxis: this.exporter.upAxis(this.preset),
    };
  }

  /** `time` is in seconds from the scene's first frame. */
  async addFrame(frame: Frame, frameNumber: number, time: number, signal?: AbortSignal): Promise<void> {
    const { job, header, preset, layouts } = this;
    const samples: Sample[] = [];
    for (const [index, object] of job.objects.entries()) {
      const geometry = await object.geometryAt(frame, time, signal);
      layouts[index] ??= {
        ...layoutFor({ ...object, attributes: attributesToWrite(object, geometry, job.attributes) }, preset),
        convert: converterTo(header),
      };
      samples.push(layouts[index].convert(layouts[index].sampleOf(geometry)));
    }
    const path = framePath(job.path, frameNumber);
    this.writer ??= this.exporter.open(
      await this.outputs.create(path),
      { ...header, objects: layouts.map(({ object }) => object), firstFrame: frameNumber },
      { path, preset },
    );
    await this.writer.addFrame(samples);
    if (hasFrameMarks(job.path)) await this.finish();
  }

  async finish(): Promise<void> {
    await this.writer?.finish();
    this.writer = undefined;
  }
}
