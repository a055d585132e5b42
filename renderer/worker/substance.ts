import { COLOR, RADIUS } from '../../core/attributes/derived';
import { MATERIAL, valuesOf } from '../../core/attributes/particles';
import { attributeNamed } from '../../core/attributes/table';
import { type Frame, type FrameSource, initialFrame } from '../../core/bake/cache';
import { FrameReader } from '../../core/bake/frame-reader';
import type { Bounds } from '../../core/geometry/mesh';
import { upstreamOf } from '../../core/scene/wiring';
import { meshColorsOf } from '../../core/simulation/colors';
import type { ParticleEmitter } from '../../core/simulation/inputs';
import type { Vec3 } from '../../core/vec3';
import { type Evaluated, outputOf, solverInputsOf } from './evaluated';
import type { Body, ColorMode, Grains, Skin, Substance, SubstanceRequest } from './messages';

const LOOSE_POINT_COLOR = [116, 180, 236];
/** Percentiles are taken over about this many particles. */
const SURVEYED = 4000;

const FINISHES: Record<string, Body['finish']> = {
  water: 'liquid',
  'herschel-bulkley': 'goo',
  elastic: 'goo',
  'von-mises': 'goo',
};

function quantityOf({ ids, velocities: v, attributes }: Frame, colorBy: ColorMode): Float32Array | null {
  if (colorBy === 'material' || colorBy === 'mesh') return null;
  if (colorBy !== 'speed')
    return (attributeNamed(attributes, colorBy)?.values as Float32Array) ?? new Float32Array(ids.length);
  const speeds = new Float32Array(ids.length);
  for (let i = 0; i < speeds.length; i++) speeds[i] = Math.sqrt(v[3 * i] ** 2 + v[3 * i + 1] ** 2 + v[3 * i + 2] ** 2);
  return speeds;
}

const readers = new WeakMap<FrameSource, FrameReader>();

function readerOf(cache: FrameSource): FrameReader {
  const reader = readers.get(cache) ?? new FrameReader(cache);
  readers.set(cache, reader);
  return reader;
}

const paints = new WeakMap<Uint8Array, { id: number; meshColors?: Uint8Array }>();
let paintsSeen = 0;

/** The reader gives the same array of colours for as long as it finds the same particles. */
function paintOf({ simulation }: FrameSource, frame: Frame, ofMesh: boolean): { paintId: number; colors: Uint8Array } {
  const paint = paints.get(valuesOf(frame, COLOR)) ?? { id: paintsSeen++ };
  paints.set(valuesOf(frame, COLOR), paint);
  if (!ofMesh) return { paintId: 2 * paint.id, colors: valuesOf(frame, COLOR) };
  paint.meshColors ??= meshColorsOf(simulation, { ids: frame.ids, materials: valuesOf(frame, MATERIAL) });
  return { paintId: 2 * paint.id + 1, colors: paint.meshColors };
}

function percentiles(values: Float32Array, width: number, offset: number, shares: number[]): number[] {
  const count = values.length / width;
  const stride = Math.ceil(count / SURVEYED);
  const sorted = new Float32Array(Math.floor(count / stride)).map((_, k) => values[k * stride * width + offset]).sort();
  return shares.map((share) => sorted[Math.round(share * (sorted.length - 1))]);
}

function coreBounds(positions: Float32Array, radius: number): Bounds {
  const spans = [0, 1, 2].map((axis) => percentiles(positions, 3, axis, [0.002, 0.998]));
  return { min: spans.map(([low]) => low - radius) as Vec3, max: spans.map(([, high]) => high + radius) as Vec3 };
}

function grainsOf(positions: Float32Array, colors: Uint8Array, radius: number, rest: Partial<Grains> = {}): Grains[] {
  if (positions.length === 0) return [];
  const bodies = rest.bodies ?? new Uint8Array(positions.length / 3).fill(255);
  return [{ positions, colors, radius, values: null, bounds: coreBounds(positions, radius), ...rest, bodies }];
}

function bodyOf(evaluated: Evaluated, owner: string, { material, color }: ParticleEmitter): Body {
  const { scene } = evaluated;
  const sources = upstreamOf(scene, owner);
  const label = scene.nodes.find(({ name, type }) => type === 'material' && sources.has(name))?.name ?? owner;
  return { owner, label, color, finish: FINISHES[material.model] ?? 'grainy' };
}

/** Nothing selects or lists a take's bodies, and the nodes that made them may fail by now. */
const keptBody = (model: string): Body => ({ owner: '', label: '', color: '', finish: FINISHES[model] ?? 'grainy' });

/** The particles and cloth of a frame, and the inspected node's points if the simulation does not have them. */
export async function substanceOf(
  evaluated: Evaluated,
  { index, colorBy, inspected, knownPaint }: SubstanceRequest,
): Promise<Substance> {
  const { kept } = evaluated;
  const cache = kept?.frames ?? evaluated.cache;
  const chosen = outputOf(evaluated, inspected);
  const isDressed = chosen?.type === 'grains' || chosen?.type === 'surface';
  const selection = { attributes: [colorBy], velocities: isDressed || colorBy === 'speed' };
  const canStart = cache && kept?.isSamePlan !== false;
  const baked = cache && (index > 0 || !canStart) ? await readerOf(cache).read(index, selection) : null;
  const frame = baked ?? (canStart ? initialFrame(cache.simulation) : null);
  const emitters = solverInputsOf(evaluated).filter((input) => input.type === 'emitter');
  const substance: Substance = {
    isBaked: Boolean(baked) || (index === 0 && kept?.isSamePlan !== false),
    count: frame?.ids.length ?? 0,
    grains: [],
    bodies:
      kept?.models.map(keptBody) ??
      emitters.flatMap(({ owner, value }) => (value.kind === 'particles' ? bodyOf(evaluated, owner, value) : [])),
    skins: [],
    peak: 0,
  };
  if (frame && cache) {
    const values = quantityOf(frame, colorBy);
    if (values && values.length > 0) [substance.peak] = percentiles(values, 1, 0, [0.98]);
    const { paintId, colors } = paintOf(cache, frame, colorBy === 'mesh');
    const isKnown = paintId === knownPaint;
    // A view would take the whole of its buffer to the page.
    const bodies = isKnown ? new Uint8Array() : valuesOf(frame, MATERIAL).slice();
    substance.grains = grainsOf(frame.positions, isKnown ? bodies : colors, valuesOf(frame, RADIUS)[0], {
      values,
      bodies,
      paintId,
    });
    const owners = emitters.filter(({ value }) => value.kind === 'cloth');
    substance.skins = cache.simulation.cloths.map(
      ({ firstVertex, vertexCount, indices, color }, k): Skin => ({
        owner: kept ? '' : owners[k].owner,
        positions: frame.cloth.positions.slice(3 * firstVertex, 3 * (firstVertex + vertexCount)),
        indices,
        color,
        isGlossy: false,
      }),
    );
    if (chosen?.type === 'grains') {
      const fine = await chosen.value.grainsOf(frame);
      const { positions, ids } = fine;
      const [tints, radii] = [valuesOf(fine, COLOR), valuesOf(fine, RADIUS)];
      const [radius] = percentiles(radii, 1, 0, [0.5]);
      Object.assign(substance, { grains: grainsOf(positions, tints, radius), count: ids.length });
    } else if (chosen?.type === 'surface' && inspected !== null) {
      const mesh = await chosen.value.meshOf(frame);
      const { positions, indices } = mesh;
      const color = valuesOf(mesh, COLOR);
      substance.grains = [];
      if (indices.length > 0) substance.skins.push({ owner: inspected, positions, indices, color, isGlossy: true });
    }
  }

  const loose = chosen?.type === 'emitter' && chosen.value.kind === 'particles' ? chosen.value : undefined;
  const points = chosen?.type === 'points' || chosen?.type === 'matter' ? chosen.value : loose;
  const isSimulated = emitters.some(({ value }) => value.kind === 'particles' && value.positions === points?.positions);
  if (points && !(frame && isSimulated)) {
    const colors = new Uint8Array(points.positions.length).map((_, i) => LOOSE_POINT_COLOR[i % 3]);
    substance.grains.push(...grainsOf(points.positions.slice(), colors, points.spacing / 2));
  }
  return substance;
}
