/** Turns particles' attributes into what the viewport shows for a colour mode: colours, or values for the ramp. */
import { COLOR } from '../../core/attributes/derived';
import { MATERIAL, type ParticleSet, valuesOf } from '../../core/attributes/particles';
import { type AttributeArray, attributeNamed } from '../../core/attributes/table';
import { isSharedAttribute } from '../../core/bake/frame-reader';
import { channelOf } from '../../core/geometry/color';
import { meshColorsOf } from '../../core/simulation/colors';
import type { Simulation } from '../../core/simulation/plan';
import { BY_MESH_COLOR, type ColorMode, categoryColor } from './color-modes';
import type { LegendData } from './messages';
import { percentiles } from './percentiles';

export interface Coloring {
  /** sRGB bytes for each particle. */
  colors: Uint8Array;
  /** Equal ids mean the same particles in the same colours. */
  id: number;
  /** The values of a category that occur, in ascending order. */
  categories: number[];
}

/** The last coloring made for each array of the particles' own colours, which the reader shares between frames. */
const known = new WeakMap<Uint8Array, Coloring & { mode: ColorMode; source?: AttributeArray }>();
let coloringsMade = 0;

/** A mode that uses the ramp gets the particles' own colours, so that they need not be sent again for each frame. */
export function coloringOf(simulation: Simulation, particles: ParticleSet, mode: ColorMode): Coloring {
  const own = valuesOf(particles, COLOR);
  const attribute = mode.scale === 'ramp' ? undefined : mode.attribute;
  const source = attribute && valuesOf(particles, attribute);
  const last = known.get(own);
  if (last?.mode === mode && last.source === source) return last;

  const coloring: Coloring = { colors: own, id: coloringsMade++, categories: [] };
  if (mode === BY_MESH_COLOR) {
    coloring.colors = meshColorsOf(simulation, { ids: particles.ids, materials: valuesOf(particles, MATERIAL) });
  } else if (source && mode.scale === 'categories') {
    Object.assign(coloring, colorCategories(source));
  } else if (source) {
    coloring.colors = attribute.width === 1 ? unpackColors(source) : Uint8Array.from(source);
  }
  known.set(own, { ...coloring, mode, source });
  return coloring;
}

function unpackColors(packed: AttributeArray): Uint8Array {
  return new Uint8Array(3 * packed.length).map((_, at) => channelOf(packed[Math.floor(at / 3)], at % 3));
}

function colorCategories(values: AttributeArray): Omit<Coloring, 'id'> {
  const palette = new Map<number, number[]>();
  const colors = new Uint8Array(3 * values.length);
  let color: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (i === 0 || values[i] !== values[i - 1]) {
      color = palette.get(values[i]) ?? categoryColor(values[i]);
      palette.set(values[i], color);
    }
    for (let channel = 0; channel < 3; channel++) colors[3 * i + channel] = color[channel];
  }
  return { colors, categories: [...palette.keys()].sort((a, b) => a - b) };
}

/** The value on the ramp of each particle or vertex, in an array that may be transferred. Null for other modes. */
export function rampValuesOf(points: Omit<ParticleSet, 'ids'>, { scale, attribute }: ColorMode): Float32Array | null {
  if (scale !== 'ramp') return null;
  if (!attribute) return lengthsOf(points.velocities, 3);
  const values = valuesOf(points, attribute);
  if (attribute.width > 1) return lengthsOf(values, attribute.width);
  return values instanceof Float32Array && !isSharedAttribute(attribute.name) ? values : new Float32Array(values);
}

function lengthsOf(vectors: AttributeArray, width: number): Float32Array {
  const lengths = new Float32Array(vectors.length / width);
  for (let i = 0; i < lengths.length; i++) {
    let squared = 0;
    for (let at = width * i; at < width * (i + 1); at++) squared += vectors[at] * vectors[at];
    lengths[i] = Math.sqrt(squared);
  }
  return lengths;
}

export const NO_LEGEND: LegendData = { peak: 0, isSigned: false, categories: [], isUnused: false };

export function legendOf(
  { attributes }: ParticleSet,
  { attribute }: ColorMode,
  { categories }: Coloring,
  values: Float32Array | null,
): LegendData {
  // The few extreme values are left out, since they would squeeze all the others into one end of the ramp.
  const [low, high] = values?.length ? percentiles(values, 1, 0, [0.02, 0.98]) : [0, 0];
  const isUnused = attribute !== undefined && !attributeNamed(attributes, attribute.name);
  return { peak: Math.max(-low, high, 0), isSigned: low < 0, categories, isUnused };
}
