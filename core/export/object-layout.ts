import { RADIUS } from '../attributes/derived';
import { valuesOf } from '../attributes/particles';
import type { AttributeArray, AttributeHeader } from '../attributes/table';
import { type CacheObject, EMPTY_SAMPLE, onPoints, type Sample } from '../formats/objects';
import type { ExportGeometry } from './export-object';
import type { ApplicationPreset } from './presets';

/** What a file declares of one object, and how each frame's geometry fills that in. */
export interface ObjectLayout {
  object: CacheObject;
  sampleOf(geometry: ExportGeometry): Sample;
}

const PARTICLE_ID = onPoints({ name: 'particleId', storage: 'float32', width: 1, role: 'category' });
const PSCALE = onPoints({ ...RADIUS, name: 'pscale' });

/** Adds the attributes that an application needs, and changes the types that it cannot read. */
export function layoutFor(
  { name, kind, attributes, isRemeshed }: CacheObject,
  preset: ApplicationPreset,
): ObjectLayout {
  const readable = (header: AttributeHeader): AttributeHeader =>
    preset.floatsOnly && header.role !== 'color' && !header.categories ? { ...header, storage: 'float32' } : header;
  const columns = new Map<AttributeHeader, (sample: Sample) => AttributeArray>(
    attributes.map((header) => [readable(header), (sample) => valuesOf(sample, header)]),
  );
  if (kind === 'points' && preset.floatsOnly) columns.set(PARTICLE_ID, ({ ids }) => ids);
  if (kind === 'points' && preset.wantsPscale) columns.set(PSCALE, (sample) => valuesOf(sample, RADIUS));
  return {
    object: { name, kind, isRemeshed, attributes: [...columns.keys()] },
    sampleOf(geometry) {
      const sample = { ...EMPTY_SAMPLE, ...geometry };
      return { ...sample, attributes: Array.from(columns, ([header, read]) => ({ ...header, values: read(sample) })) };
    },
  };
}
