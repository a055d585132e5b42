import { COLOR, RADIUS } from '../../core/attributes/derived';
import { MATERIAL, type ParticleSet, pointAttribute, valuesOf } from '../../core/attributes/particles';
import { withAttribute } from '../../core/attributes/table';
import { type Frame, type FrameSource, initialFrame } from '../../core/bake/cache';
import { FrameReader } from '../../core/bake/frame-reader';
import type { Bounds } from '../../core/geometry/mesh';
import { appearanceOf } from '../../core/simulation/appearance';
import type { Simulation } from '../../core/simulation/plan';
import type { Vec3 } from '../../core/vec3';
import { BY_SPEED, type ColorMode, colorModeOf } from './color-modes';
import { coloringOf, legendOf, NO_LEGEND, rampValuesOf } from './coloring';
import { type Evaluated, outputOf, solverInputsOf } from './evaluated';
import type { DrawData, DrawnMaterial, DrawnMesh, DrawnPoints, DrawRequest } from './messages';
import { percentiles } from './percentiles';

const UNSIMULATED_COLOR = [116, 180, 236];
/** The material index of points that are drawn as plain spheres, and that a click does not select. */
const NO_MATERIAL = 255;

const readers = new WeakMap<FrameSource, FrameReader>();

function readerOf(cache: FrameSource): FrameReader {
  const reader = readers.get(cache) ?? new FrameReader(cache);
  readers.set(cache, reader);
  return reader;
}

function boundsWithoutOutliers(positions: Float32Array, radius: number): Bounds {
  const spans = [0, 1, 2].map((axis) => percentiles(positions, 3, axis, [0.002, 0.998]));
  return { min: spans.map(([low]) => low - radius) as Vec3, max: spans.map(([, high]) => high + radius) as Vec3 };
}

/** One set of points, or none if there are no positions. */
function pointsOf(
  positions: Float32Array,
  colors: Uint8Array,
  radius: number,
  rest: Partial<DrawnPoints> = {},
): DrawnPoints[] {
  if (positions.length === 0) return [];
  const materialIndices = rest.materialIndices ?? new Uint8Array(positions.length / 3).fill(NO_MATERIAL);
  const bounds = boundsWithoutOutliers(positions, radius);
  return [{ positions, colors, radius, values: null, bounds, ...rest, materialIndices }];
}

function materialsOf(evaluated: Evaluated): DrawnMaterial[] {
  // Nothing selects or lists a take's materials, and the nodes that made them may fail by now.
  if (evaluated.kept)
    return evaluated.kept.models.map((model) => ({ owner: '', label: '', color: '', appearance: appearanceOf(model) }));
  return solverInputsOf(evaluated).flatMap(({ owner, socket, value }) =>
    socket === 'emitter' && value.kind === 'particles'
      ? { owner, label: value.nodeName, color: value.color, appearance: appearanceOf(value.material.model) }
      : [],
  );
}

function clothsOf(evaluated: Evaluated, { cloths }: Simulation, { cloth }: Frame): DrawnMesh[] {
  const owners = solverInputsOf(evaluated).filter(
    ({ socket, value }) => socket === 'emitter' && value.kind === 'cloth',
  );
  return cloths.map(({ firstVertex, vertexCount, indices, color }, k) => ({
    owner: evaluated.kept ? '' : owners[k].owner,
    positions: cloth.positions.slice(3 * firstVertex, 3 * (firstVertex + vertexCount)),
    indices,
    color,
    values: null,
    isGlossy: false,
  }));
}

/** The frame's particles and cloth. If an Up-res or a Surface node is inspected, its output replaces the particles. */
async function drawFrame(
  evaluated: Evaluated,
  simulation: Simulation,
  frame: Frame,
  mode: ColorMode,
  { inspected, knownColors }: DrawRequest,
): Promise<Pick<DrawData, 'count' | 'points' | 'meshes' | 'legend'>> {
  const [coloring, values] = [coloringOf(simulation, frame, mode), rampValuesOf(frame, mode)];
  const drawn = {
    count: frame.ids.length,
    meshes: clothsOf(evaluated, simulation, frame),
    legend: legendOf(frame, mode, coloring, values),
  };
  const recolored = (): ParticleSet => ({
    ...frame,
    attributes: withAttribute(frame.attributes, pointAttribute(COLOR, coloring.colors)),
  });
  const chosen = outputOf(evaluated, inspected);
  if (chosen?.socket === 'grains') {
    const grains = await chosen.value.grainsOf(recolored());
    const [radius] = percentiles(valuesOf(grains, RADIUS), 1, 0, [0.5]);
    const points = pointsOf(grains.positions, valuesOf(grains, COLOR), radius, { values: rampValuesOf(grains, mode) });
    return { ...drawn, count: grains.ids.length, points };
  }
  if (chosen?.socket === 'surface' && inspected !== null) {
    const mesh = await chosen.value.meshOf(recolored());
    const { positions, indices } = mesh;
    const surface = { owner: inspected, positions, indices, color: valuesOf(mesh, COLOR), isGlossy: true };
    if (indices.length > 0) drawn.meshes.push({ ...surface, values: rampValuesOf(mesh, mode) });
    return { ...drawn, points: [] };
  }
  const isKnown = coloring.id === knownColors;
  // A copy, since posting a view would take the whole of its buffer to the page.
  const materialIndices = isKnown ? new Uint8Array() : valuesOf(frame, MATERIAL).slice();
  const colors = isKnown ? new Uint8Array() : coloring.colors;
  const rest = { values, materialIndices, colorsId: coloring.id };
  return { ...drawn, points: pointsOf(frame.positions, colors, valuesOf(frame, RADIUS)[0], rest) };
}

/** The inspected node's points, unless the frame shows them already. */
function unsimulatedPoints(evaluated: Evaluated, inspected: string | null, hasFrame: boolean): DrawnPoints[] {
  const chosen = outputOf(evaluated, inspected);
  const emitted = chosen?.socket === 'emitter' && chosen.value.kind === 'particles' ? chosen.value : undefined;
  const points = chosen?.socket === 'points' || chosen?.socket === 'matter' ? chosen.value : emitted;
  if (!points) return [];
  const isSimulated = solverInputsOf(evaluated).some(
    ({ socket, value }) => socket === 'emitter' && value.kind === 'particles' && value.positions === points.positions,
  );
  if (hasFrame && isSimulated) return [];
  const colors = new Uint8Array(points.positions.length).map((_, i) => UNSIMULATED_COLOR[i % 3]);
  return pointsOf(points.positions.slice(), colors, points.spacing / 2);
}

export async function drawDataOf(evaluated: Evaluated, request: DrawRequest): Promise<DrawData> {
  const { index, inspected } = request;
  const cache = evaluated.kept?.frames ?? evaluated.cache;
  const mode = colorModeOf(request.colorBy);
  const inspectedSocket = outputOf(evaluated, inspected)?.socket;
  const selection = {
    attributes: mode.attribute ? [mode.attribute.name] : [],
    velocities: mode === BY_SPEED || inspectedSocket === 'grains' || inspectedSocket === 'surface',
  };
  // The first frame comes from the plan, unless this is a take that was baked from another plan.
  const startsFromPlan = evaluated.kept?.isSamePlan !== false;
  const baked = cache && (index > 0 || !startsFromPlan) ? await readerOf(cache).read(index, selection) : null;
  const frame = baked ?? (cache && startsFromPlan ? initialFrame(cache.simulation) : null);
  const drawn =
    frame && cache
      ? await drawFrame(evaluated, cache.simulation, frame, mode, request)
      : { count: 0, points: [], meshes: [], legend: NO_LEGEND };
  return {
    ...drawn,
    isBaked: Boolean(baked) || (index === 0 && startsFromPlan),
    materials: materialsOf(evaluated),
    points: [...drawn.points, ...unsimulatedPoints(evaluated, inspected, frame !== null)],
  };
}
