import { EXTRAS, type Extra } from '../bake/frame-reader';
import { type Attribute, type CacheObject, EMPTY_SAMPLE, type Sample, type Values } from '../formats/objects';
import type { Quantities } from '../formats/particles';
import type { Preset } from './presets';
import type { Geometry, Subject } from './subjects';

export const ATTRIBUTE_NAMES = ['color', 'material', 'age', 'stress', 'plasticStrain'] as const;
export type AttributeName = (typeof ATTRIBUTE_NAMES)[number];

const QUANTITIES: Record<Exclude<AttributeName, 'color'>, keyof Quantities> = {
  material: 'materials',
  age: 'ages',
  stress: 'stresses',
  plasticStrain: 'plasticStrains',
};

/** What must be read of each frame to write these attributes of these subjects. */
export function extrasFor(subjects: Subject[], chosen: readonly AttributeName[]): Extra[] {
  const fields = chosen.map((name) => name !== 'color' && QUANTITIES[name]);
  const needsAll = subjects.some(({ isDerived }) => isDerived);
  return EXTRAS.filter((extra) => needsAll || extra === 'velocities' || extra === 'box' || fields.includes(extra));
}

export interface Declared {
  object: CacheObject;
  /** Adds the attributes' values to geometry that is already in the preset's units. */
  sampleOf(geometry: Geometry): Sample;
}

/** The chosen attributes that a subject has, and those that the application needs, in the types that it reads. */
export function declare(subject: Subject, chosen: readonly AttributeName[], preset: Preset): Declared {
  const { name, kind, hasCreases, isRemeshed } = subject;
  const columns: (Attribute & { field: keyof Geometry })[] = [];
  for (const [attribute, field] of Object.entries(QUANTITIES)) {
    if (!subject.hasQuantities || !chosen.includes(attribute as AttributeName)) continue;
    columns.push({ name: attribute, type: field === 'materials' && !preset.floatsOnly ? 'int' : 'float', field });
  }
  if (kind === 'points' && preset.floatsOnly) columns.push({ name: 'particleId', type: 'float', field: 'ids' });
  if (kind === 'points' && preset.wantsPscale) columns.push({ name: 'pscale', type: 'float', field: 'radii' });
  const hasColors = subject.hasColors && chosen.includes('color');
  return {
    object: { name, kind, hasCreases, isRemeshed, hasColors, attributes: columns },
    sampleOf: (geometry) => ({
      ...EMPTY_SAMPLE,
      ...geometry,
      attributes: columns.map(({ field }) => geometry[field] as Values),
    }),
  };
}
