import { COLOR, OFFERED_ATTRIBUTES } from '../attributes/derived';
import { valuesOf } from '../attributes/particles';
import type { FrameSelection } from '../bake/frame-reader';
import { type Attribute, type CacheObject, EMPTY_SAMPLE, type Sample, type Values } from '../formats/objects';
import type { Preset } from './presets';
import type { Geometry, Subject } from './subjects';

export const ATTRIBUTE_NAMES: readonly string[] = OFFERED_ATTRIBUTES.map(({ name }) => name);
export type AttributeName = string;

/** What must be read of each frame to write these attributes. */
export const selectionFor = (attributes: readonly AttributeName[]): FrameSelection => ({
  attributes,
  velocities: true,
  box: true,
});

export interface Declared {
  object: CacheObject;
  /** Adds the attributes' values to geometry that is already in the preset's units. */
  sampleOf(geometry: Geometry): Sample;
}

/** The chosen attributes that a subject has, and those that the application needs, in the types that it reads. */
export function declare(subject: Subject, chosen: readonly AttributeName[], preset: Preset): Declared {
  const { name, kind, hasCreases, isRemeshed } = subject;
  const columns: (Attribute & { read(geometry: Geometry): Values | undefined })[] = [];
  for (const attribute of OFFERED_ATTRIBUTES) {
    if (!subject.hasQuantities || attribute === COLOR || !chosen.includes(attribute.name)) continue;
    const type = attribute.storage === 'float32' || preset.floatsOnly ? 'float' : 'int';
    columns.push({ name: attribute.name, type, read: (geometry) => valuesOf(geometry, attribute) });
  }
  if (kind === 'points' && preset.floatsOnly)
    columns.push({ name: 'particleId', type: 'float', read: ({ ids }) => ids });
  if (kind === 'points' && preset.wantsPscale)
    columns.push({ name: 'pscale', type: 'float', read: ({ radii }) => radii });
  const hasColors = subject.hasColors && chosen.includes(COLOR.name);
  return {
    object: { name, kind, hasCreases, isRemeshed, hasColors, attributes: columns },
    sampleOf: (geometry) => ({
      ...EMPTY_SAMPLE,
      ...geometry,
      attributes: columns.map(({ read }) => read(geometry) as Values),
    }),
  };
}
