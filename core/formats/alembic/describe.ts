import type { ByteSource } from '../source';
import { ArchiveReader, type StoredProperty, type StoredSamples } from './archive-reader';
import { type AlembicObject, listObjects } from './hierarchy';
import { APPLICATION_KEY, FPS_KEY } from './metadata';
import { sampleTime } from './time-sampling';

export interface AlembicObjectSummary {
  path: string;
  /** The schema's short name, such as "Xform", "Points" or "PolyMesh"; "Group" for an object with no schema. */
  type: string;
  /** For an instance, the path of its original. */
  instanceOf: string | null;
  samples: number;
  /** The fewest and most points or vertices in a sample; null for an object that has no positions. */
  minPoints: number | null;
  maxPoints: number | null;
  /** What the object holds besides positions and topology. */
  attributes: string[];
}

/** What `silt info` reports. Scripts rely on these fields: add to them, but never rename one. */
export interface AlembicSummary {
  application: string | null;
  fps: number | null;
  /** The most samples of any animated object; 1 for a still scene. */
  frames: number;
  /** In seconds; null for a file with no samples. */
  startTime: number | null;
  endTime: number | null;
  /** The most points in any sample of a Points object. */
  particles: number;
  objects: AlembicObjectSummary[];
}

interface Inspection {
  facts: Omit<AlembicObjectSummary, 'path' | 'instanceOf'>;
  /** The property whose samples count as the object's. */
  clock: StoredSamples | undefined;
}

const POSITION_BYTES = 12;
const STANDARD_ATTRIBUTES = [
  ['.pointIds', 'ids'],
  ['.velocities', 'velocities'],
  ['.widths', 'widths'],
  ['N', 'N'],
  ['uv', 'uv'],
];

/** Summarises an Alembic file from its index, without reading the geometry. */
export async function describeAlembic(fileName: string, source: ByteSource): Promise<AlembicSummary> {
  const archive = await ArchiveReader.open(fileName, source);
  const inspections = new Map<AlembicObject, Inspection>();
  const objects: AlembicObjectSummary[] = [];
  for (const { path, object, instanceOf } of await listObjects(archive)) {
    const inspection = inspections.get(object) ?? (await inspect(archive, object));
    inspections.set(object, inspection);
    objects.push({ path, instanceOf, ...inspection.facts });
  }

  const { metadata } = archive.top;
  const fps = Number(metadata[FPS_KEY]);
  const clocks = [...inspections.values()].flatMap(({ clock }) => clock ?? []);
  return {
    application: metadata[APPLICATION_KEY] || null,
    fps: Number.isFinite(fps) && fps > 0 ? fps : null,
    ...timeRange(archive, clocks),
    particles: greatest(objects.map(({ type, maxPoints }) => (type === 'Points' ? (maxPoints ?? 0) : 0))) ?? 0,
    objects,
  };
}

async function inspect(archive: ArchiveReader, { metadata, properties }: AlembicObject): Promise<Inspection> {
  const { schema } = metadata;
  const type = schema ? schema.replace(/^AbcGeom_|_v\d+$/g, '') : 'Group';
  const members = schema ? await archive.members(properties.find((each) => each.metadata.schema === schema)) : [];
  const member = (name: string) => members.find((each) => each.name === name);

  const sampled = members.filter((each): each is StoredSamples => each.kind !== 'compound');
  // A transform's child bounds follow its children, which may move while it stands still.
  const [clock] = sampled.filter(({ name }) => name !== '.childBnds').sort((a, b) => b.samples - a.samples);
  const counts = await pointCounts(archive, member('P'));
  const attributes = [
    ...STANDARD_ATTRIBUTES.filter(([stored]) => member(stored)).map(([, shown]) => shown),
    ...(await archive.members(member('.arbGeomParams'))).map(({ name }) => name),
  ];
  const samples = clock?.samples ?? 0;
  return { facts: { type, samples, minPoints: least(counts), maxPoints: greatest(counts), attributes }, clock };
}

async function pointCounts(archive: ArchiveReader, positions: StoredProperty | undefined): Promise<number[]> {
  if (!positions) return [];
  if (positions.kind !== 'array' || positions.type !== 'float32_t' || positions.extent !== 3) {
    throw archive.damage('the positions of a shape are not points in three dimensions');
  }
  return archive.arrayLengths(positions, POSITION_BYTES);
}

function timeRange(
  archive: ArchiveReader,
  clocks: StoredSamples[],
): Pick<AlembicSummary, 'frames' | 'startTime' | 'endTime'> {
  // Still objects sit at time zero, which would stretch the range of a cache that starts later.
  const animated = clocks.filter(({ samples, samplingIndex }) => samples > 1 || samplingIndex > 0);
  const timed = (animated.length > 0 ? animated : clocks).filter(({ samples }) => samples > 0);
  const ends = timed.map((clock) => sampleTime(archive.sampling(clock), clock.samples - 1));
  if (!ends.every(Number.isFinite)) throw archive.damage('its sample times are out of range');
  return {
    frames: greatest(timed.map(({ samples }) => samples)) ?? 0,
    startTime: least(timed.map((clock) => sampleTime(archive.sampling(clock), 0))),
    endTime: greatest(ends),
  };
}

function least(values: number[]): number | null {
  return values.length === 0 ? null : values.reduce((a, b) => Math.min(a, b));
}

function greatest(values: number[]): number | null {
  return values.length === 0 ? null : values.reduce((a, b) => Math.max(a, b));
}
