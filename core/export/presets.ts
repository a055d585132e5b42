import type { AlembicQuirks } from '../formats/alembic';

/** What an application expects of a cache. */
export interface ApplicationPreset {
  label: string;
  unitsPerMetre: number;
  /** Right-handed either way. */
  upAxis: 'Y' | 'Z';
  /** Replaces `upAxis` for Alembic, if the application's importer rotates such files itself. */
  alembicUpAxis?: 'Y' | 'Z';
  alembic?: AlembicQuirks;
  /** The application drops integer attributes and ids, so they are written as floats. */
  floatsOnly?: boolean;
  /** The application sizes points by `pscale`, their radius. */
  wantsPscale?: boolean;
  meshesOnly?: boolean;
}

export const PRESETS = {
  standard: { label: 'Standard', unitsPerMetre: 1, upAxis: 'Y' },
  blender: {
    label: 'Blender',
    unitsPerMetre: 1,
    upAxis: 'Z',
    alembicUpAxis: 'Y',
    alembic: { meshColorsAreSrgb: true },
    floatsOnly: true,
  },
  houdini: {
    label: 'Houdini',
    unitsPerMetre: 1,
    upAxis: 'Y',
    wantsPscale: true,
    alembic: { faceSetsMayOverlap: true },
  },
  maya: { label: 'Maya', unitsPerMetre: 100, upAxis: 'Y', alembic: { widthIsRadius: true, faceSetsMayOverlap: true } },
  unreal: { label: 'Unreal', unitsPerMetre: 100, upAxis: 'Z', meshesOnly: true },
} as const satisfies Record<string, ApplicationPreset>;

export type PresetName = keyof typeof PRESETS;
