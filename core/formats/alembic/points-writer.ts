import type { ParticleFrame } from '../particles';
import type { ByteSink } from '../sink';
import { ArchiveWriter } from './archive-writer';
import { boundsOf, boundsProperty, objectName, placedShape, pointAttribute } from './geometry';
import { APPLICATION_KEY, FPS_KEY } from './metadata';
import type { PropertyDeclaration } from './property-header';
import type { PropertyWriter } from './property-writer';
import { frameSampling } from './time-sampling';

export interface AlembicPointsOptions {
  /** Any text; it becomes the name of the object that importers show. */
  name: string;
  fps: number;
  firstFrame: number;
  application: string;
}

interface Channel extends PropertyDeclaration {
  values(frame: ParticleFrame): ArrayBufferView;
}

const SCHEMA_CHANNELS: Channel[] = [
  {
    kind: 'array',
    name: 'P',
    type: 'float32_t',
    extent: 3,
    metadata: { geoScope: 'var', interpretation: 'point' },
    values: (frame) => frame.positions,
  },
  {
    kind: 'array',
    name: '.pointIds',
    type: 'uint64_t',
    extent: 1,
    metadata: { geoScope: 'var' },
    values: (frame) => widenTo64Bits(frame.ids),
  },
  {
    kind: 'array',
    name: '.velocities',
    type: 'float32_t',
    extent: 3,
    metadata: { interpretation: 'vector' },
    values: (frame) => frame.velocities,
  },
  { ...pointAttribute('.widths', 'float32_t', 1), values: (frame) => frame.radii.map((radius) => 2 * radius) },
];

const CUSTOM_CHANNELS: Channel[] = [
  { ...pointAttribute('Cd', 'float32_t', 3, 'rgb'), values: (frame) => linearColors(frame.colors) },
];

/** Streams consecutive frames of particles to an Alembic file. Await each call before making the next. */
export class AlembicPointsWriter {
  private readonly name: string;
  private readonly archive: ArchiveWriter;
  private readonly shapeBounds: PropertyWriter;
  private readonly archiveBounds: PropertyWriter;
  private readonly channels: { channel: Channel; property: PropertyWriter }[];

  constructor(sink: ByteSink, { name, fps, firstFrame, application }: AlembicPointsOptions) {
    this.name = objectName(name, 'particles');
    this.archive = new ArchiveWriter(sink, { [APPLICATION_KEY]: application, [FPS_KEY]: String(fps) });
    const sampling = frameSampling(fps, firstFrame);
    this.shapeBounds = this.archive.addProperty(boundsProperty('.selfBnds'), sampling);
    this.archiveBounds = this.archive.addProperty(boundsProperty('.childBnds'), sampling);
    this.channels = [...SCHEMA_CHANNELS, ...CUSTOM_CHANNELS].map((channel) => ({
      channel,
      property: this.archive.addProperty(channel, sampling),
    }));
  }

  async addFrame(frame: ParticleFrame): Promise<void> {
    const bounds = boundsOf(frame.positions);
    await this.shapeBounds.addSample(bounds);
    await this.archiveBounds.addSample(bounds);
    for (const { channel, property } of this.channels) await property.addSample(channel.values(frame));
  }

  /** Writes the index, without which the file cannot be opened. */
  async finish(): Promise<void> {
    const properties = this.channels.map(({ property }) => property);
    const points = await placedShape(this.archive, this.name, 'AbcGeom_Points_v1', [
      this.shapeBounds,
      ...properties.slice(0, SCHEMA_CHANNELS.length),
      { name: '.arbGeomParams', metadata: {}, properties: properties.slice(SCHEMA_CHANNELS.length) },
    ]);
    await this.archive.close([this.archiveBounds], [points]);
  }
}

/** Fills the low halves directly, to avoid making a BigInt for every particle. */
function widenTo64Bits(values: Uint32Array): Uint32Array {
  const halves = new Uint32Array(2 * values.length);
  for (let index = 0; index < values.length; index++) halves[2 * index] = values[index];
  return halves;
}

const LINEAR_OF_SRGB_BYTE = Float32Array.from({ length: 256 }, (_, byte) => {
  const encoded = byte / 255;
  return encoded <= 0.04045 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4;
});

function linearColors(srgb: Uint8Array): Float32Array {
  const linear = new Float32Array(srgb.length);
  for (let index = 0; index < srgb.length; index++) linear[index] = LINEAR_OF_SRGB_BYTE[srgb[index]];
  return linear;
}
