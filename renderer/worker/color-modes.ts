/** The choices of the viewport's Colour by menu. Each of the particles' attributes is one, by its declaration alone. */
import { COLOR, OFFERED_ATTRIBUTES, type ParticleAttribute } from '../../core/attributes/derived';
import { MATERIAL } from '../../core/attributes/particles';

export interface ColorMode {
  id: string;
  label: string;
  help: string;
  unit?: string;
  /** Whether it shows colours as they are, an amount or a vector's length on the ramp, or a colour for each value. */
  scale: 'colors' | 'ramp' | 'categories';
  /** The column that it shows, unless it is one of the three modes below. */
  attribute?: ParticleAttribute;
}

export const BY_MATERIAL: ColorMode = {
  id: 'material',
  label: 'Material',
  help: 'The colour that each Material node gives its particles.',
  scale: 'colors',
};

export const BY_MESH_COLOR: ColorMode = {
  id: 'mesh',
  label: 'Mesh colour',
  help: 'The colour of the mesh where each particle was emitted.',
  scale: 'colors',
};

export const BY_SPEED: ColorMode = {
  id: 'speed',
  label: 'Speed',
  help: "The length of each particle's velocity.",
  unit: 'm/s',
  scale: 'ramp',
};

function modeOf(attribute: ParticleAttribute): ColorMode {
  const { name, label, help, unit, role } = attribute;
  const scale = role === 'color' ? 'colors' : role === 'category' ? 'categories' : 'ramp';
  return { id: name, label, help, unit, scale, attribute };
}

export const COLOR_MODES: readonly ColorMode[] = [
  BY_MATERIAL,
  BY_MESH_COLOR,
  BY_SPEED,
  // Material shows both of these.
  ...OFFERED_ATTRIBUTES.filter(({ name }) => name !== COLOR.name && name !== MATERIAL.name).map(modeOf),
];

export const colorModeOf = (id: string): ColorMode => COLOR_MODES.find((mode) => mode.id === id) ?? BY_MATERIAL;

/** Successive multiples of it, taken modulo one, stay as far apart as any can. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The sRGB bytes for a category's value. Neighbouring values differ in both hue and lightness. */
export function categoryColor(value: number): number[] {
  const [hue, lightness] = [(0.58 + value * GOLDEN_RATIO) % 1, [0.6, 0.5, 0.72][value % 3]];
  const chroma = 0.7 * Math.min(lightness, 1 - lightness);
  return [0, 2, 1].map((third) => Math.round(255 * (lightness + chroma * Math.cos(2 * Math.PI * (hue + third / 3)))));
}
