import { type BakeCache, type Frame, initialFrame } from '../../core/bake/cache';
import { EXTRAS, type Extra, FrameReader } from '../../core/bake/frame-reader';
import type { Bounds, Vec3 } from '../../core/geometry/mesh';
import type { ParticleEmitter } from '../../core/graph/sockets';
import { upstreamOf } from '../../core/scene/wiring';
import { meshColorsOf } from '../../core/simulation/colors';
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

const QUANTITIES: Partial<Record<ColorMode, (frame: Frame) => Float32Array>> = {
  speed({ ids, velocities: v }) {
    const speeds = new Float32Array(ids.length);
    for (let i = 0; i < speeds.length; i++)
      speeds[i] = Math.sqrt(v[3 * i] ** 2 + v[3 * i + 1] ** 2 + v[3 * i + 2] ** 2);
    return speeds;
  },
  stress: ({ stresses }) => stresses,
  plasticStrain: ({ plasticStrains }) => plasticStrains,
  age: ({ ages }) => ages,
};

const EXTRAS_FOR: Record<ColorMode, Extra[]> = {
  material: [],
  mesh: [],
  speed: ['velocities'],
  stress: ['stresses'],
  plasticStrain: ['plasticStrains'],
  age: ['ages'],
};

const readers = new WeakMap<BakeCache, FrameReader>();

function readerOf(cache: BakeCache): FrameReader {
  const reader = readers.get(cache) ?? new FrameReader(cache);
  readers.set(cache, reader);
  return reader;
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

/** The particles and cloth of a frame, and the inspected node's points if the simulation does not have them. */
export async function substanceOf(
  evaluated: Evaluated,
  { index, colorBy, inspected }: SubstanceRequest,
): Promise<Substance> {
  const { cache } = evaluated;
  const chosen = outputOf(evaluated, inspected);
  const extras = chosen?.type === 'grains' || chosen?.type === 'surface' ? EXTRAS : EXTRAS_FOR[colorBy];
  const baked = cache && index > 0 ? await readerOf(cache).read(index, extras) : null;
  const frame = baked ?? (cache && initialFrame(cache.simulation));
  const emitters = solverInputsOf(evaluated).filter((input) => input.type === 'emitter');
  const substance: Substance = {
    isBaked: index === 0 || Boolean(baked),
    count: frame?.ids.length ?? 0,
    grains: [],
    bodies: emitters.flatMap(({ owner, value }) => (value.kind === 'particles' ? bodyOf(evaluated, owner, value) : [])),
    skins: [],
    peak: 0,
  };
  if (frame && cache) {
    const values = QUANTITIES[colorBy]?.(frame) ?? null;
    if (values && values.length > 0) [substance.peak] = percentiles(values, 1, 0, [0.98]);
    // Grains are transferred to the page, so what the reader shares between frames is copied.
    const colors = colorBy === 'mesh' ? meshColorsOf(cache.simulation, frame) : frame.colors.slice();
    substance.grains = grainsOf(frame.positions, colors, frame.radii[0], { values, bodies: frame.materials.slice() });
    const owners = emitters.filter(({ value }) => value.kind === 'cloth');
    substance.skins = cache.simulation.cloths.map(
      ({ firstVertex, vertexCount, indices, color }, k): Skin => ({
        owner: owners[k].owner,
        positions: frame.cloth.positions.slice(3 * firstVertex, 3 * (firstVertex + vertexCount)),
        indices,
        color,
        isGlossy: false,
      }),
    );
    if (chosen?.type === 'grains') {
      const { positions, colors: tints, radii, ids } = await chosen.value.grainsOf(frame);
      const [radius] = percentiles(radii, 1, 0, [0.5]);
      Object.assign(substance, { grains: grainsOf(positions, tints, radius), count: ids.length });
    } else if (chosen?.type === 'surface' && inspected !== null) {
      const { positions, indices, colors: color } = await chosen.value.meshOf(frame);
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
