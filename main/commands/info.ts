import { basename } from 'node:path';
import { MESH_COLOR } from '../../core/attributes/mesh';
import { attributeNamed } from '../../core/attributes/table';
import { initialFrame } from '../../core/bake/cache';
import { SiltError } from '../../core/errors';
import { type AlembicObjectSummary, describeAlembic } from '../../core/formats/alembic';
import { MESH_EXTENSIONS } from '../../core/formats/mesh';
import { describePlyPoints } from '../../core/formats/mesh/ply-describe';
import { misnamedFileProblem, SNIFFED_BYTES } from '../../core/formats/misnamed-file';
import { boundsOfMesh, usedVerticesOf } from '../../core/geometry/mesh';
import { defaultValues } from '../../core/graph/params';
import { definitionOf } from '../../core/nodes';
import { isSolver } from '../../core/nodes/roles';
import { describeVolume } from '../../core/sampling';
import { frameCountOf, SCENE_EXTENSION } from '../../core/scene/document';
import { assetPathsOf } from '../../core/scene/edits';
import { counted, rounded } from '../../core/wording';
import { evaluateScene, particleTotalsOf } from '../bake/evaluate';
import { exportsOf } from '../bake/job';
import type { Session } from '../cli/session';
import { table } from '../cli/terminal';
import { diskFailure } from '../disk/failure';
import { openMeshFile } from '../disk/meshes';
import { hasExtension } from '../disk/paths';
import { sizeOfFile, withByteSource } from '../disk/read';
import { readScene } from '../disk/scenes';

interface FileDescription {
  kind: string;
  result: object;
  rows: Record<string, string>;
}

const MESH_TYPES = ['PolyMesh', 'SubD'];

const KINDS = [
  { extensions: [SCENE_EXTENSION], describe: describeScene },
  { extensions: ['.abc'], describe: describeCache },
  { extensions: ['.ply'], describe: describePly },
  { extensions: MESH_EXTENSIONS, describe: describeMesh },
];

export async function infoCommand(session: Session, path: string): Promise<void> {
  await sizeOfFile(path);
  const match = KINDS.find(({ extensions }) => hasExtension(path, extensions));
  if (!match) {
    const known = [...new Set(KINDS.flatMap(({ extensions }) => extensions))].join(', ');
    throw new SiltError(`${basename(path)} is not a kind of file that Silt reads (${known}).`);
  }
  const { kind, result, rows } = await match.describe(path, session);
  session.terminal.succeed({ kind, file: path, ...result }, table({ File: path, ...rows }));
}

async function describeMesh(path: string, { signal }: Session): Promise<FileDescription> {
  const file = await openMeshFile(path);
  const mesh = file.meshAt(undefined, 0);
  const triangles = mesh.indices.length / 3;
  const vertices = usedVerticesOf(mesh).reduce((sum, isUsed) => sum + isUsed, 0);
  const bounds = boundsOfMesh(mesh);
  const { volume, warnings: volumeWarnings } = await describeVolume(mesh, signal);
  const { metresPerUnit = null, upAxis = null } = file.model;
  const clips = file.model.clips.map(({ name, duration }) => ({ name, duration }));
  const listed = clips.map(({ name, duration }, index) => `${index + 1} ${name} (${rounded(duration)} s)`);
  const warnings = [...file.warnings, ...volumeWarnings];
  const hasColors = attributeNamed(mesh.attributes, MESH_COLOR.name) !== undefined;
  return {
    kind: 'mesh',
    result: { triangles, vertices, bounds, volume, hasColors, clips, metersPerUnit: metresPerUnit, upAxis, warnings },
    rows: {
      Mesh: counted(triangles, 'triangle') + (hasColors ? ', with vertex colours' : ''),
      Size: bounds.max.map((max, axis) => rounded(max - bounds.min[axis])).join(' x '),
      Bounds: `(${bounds.min.map(rounded).join(', ')}) to (${bounds.max.map(rounded).join(', ')})`,
      Volume: rounded(volume),
      ...(metresPerUnit !== null && { Unit: `${rounded(metresPerUnit)} m` }),
      ...(upAxis !== null && { 'Up axis': upAxis.toUpperCase() }),
      ...(clips.length > 0 && { Clips: listed.join(', ') }),
      ...(warnings.length > 0 && { Warning: warnings.join(' ') }),
    },
  };
}

async function describePly(path: string, session: Session): Promise<FileDescription> {
  const result = await withByteSource(path, (source) => describePlyPoints(basename(path), source));
  if (!result) return describeMesh(path, session);
  const rows = { Points: result.particles.toLocaleString('en-US'), Columns: result.attributes.join(' ') };
  return { kind: 'points', result, rows };
}

async function describeScene(path: string, session: Session): Promise<FileDescription> {
  const scene = await readScene(path);
  const { fps, startFrame, endFrame } = scene.timeline;
  const hasSolver = scene.nodes.some(isSolver);
  const { simulation, warnings = [] } = hasSolver ? await evaluateScene(session, scene) : {};
  const { particles = 0, mass = 0 } = simulation ? particleTotalsOf(simulation, initialFrame(simulation)) : {};
  // Scripts may rely on every parameter being listed, including those of a Material's other models.
  const nodes = scene.nodes.map(({ name, type, params }) => ({
    name,
    type,
    params: { ...defaultValues(definitionOf(type).params), ...params },
  }));
  const assets = assetPathsOf(scene);
  const outputs = exportsOf(scene).flatMap(({ params, bypassed }) => (bypassed ? [] : String(params.path)));
  const range = { frames: frameCountOf(scene.timeline), firstFrame: startFrame, lastFrame: endFrame, fps };
  return {
    kind: 'scene',
    result: { particles, mass, ...range, nodes, assets, warnings },
    rows: {
      Scene: hasSolver ? `${counted(particles, 'particle')}, ${rounded(mass)} kg on the first frame` : 'no Solver node',
      Frames: `${startFrame} to ${endFrame} at ${fps} fps`,
      Nodes: nodes.map(({ name, type }) => (name === type ? name : `${name} (${type})`)).join(', ') || 'none',
      ...(assets.length > 0 && { Reads: assets.join(', ') }),
      ...(outputs.length > 0 && { Writes: outputs.join(', ') }),
    },
  };
}

async function describeCache(path: string, session: Session): Promise<FileDescription> {
  const result = await withByteSource(path, async (source) => {
    const problem = misnamedFileProblem(await source.read(0, SNIFFED_BYTES));
    if (problem) throw diskFailure('read', path, problem);
    return describeAlembic(basename(path), source);
  });
  const { application, frames, fps, startTime, endTime, objects } = result;
  const rate = fps === null ? '' : ` at ${Number(fps.toFixed(3))} fps`;
  const span =
    startTime === null || endTime === null ? '' : `, from ${startTime.toFixed(3)} s to ${endTime.toFixed(3)} s`;
  const mesh = objects.some(({ type }) => MESH_TYPES.includes(type))
    ? await describeMeshesOfCache(path, session)
    : undefined;
  const rows = {
    Alembic: counted(frames, 'frame') + rate + span,
    'Written by': application ?? 'an unnamed application',
    ...mesh?.rows,
    ...Object.fromEntries(objects.map((object) => [object.path, describeObject(object)])),
  };
  return { kind: 'alembic', result: { ...result, ...mesh?.result }, rows };
}

/** A valid cache may be too large to import, or have no faces on its first frame. The rest is still described. */
async function describeMeshesOfCache(path: string, session: Session): Promise<FileDescription> {
  try {
    return await describeMesh(path, session);
  } catch (error) {
    if (!(error instanceof SiltError)) throw error;
    return { kind: 'mesh', result: { meshProblem: error.message }, rows: { Mesh: error.message } };
  }
}

function describeObject({ type, samples, minPoints, maxPoints, attributes, instanceOf }: AlembicObjectSummary): string {
  if (instanceOf) return `instance of ${instanceOf}`;
  const fewest = minPoints === maxPoints ? '' : `${minPoints?.toLocaleString('en-US')} to `;
  const points = maxPoints === null ? [] : [fewest + counted(maxPoints, 'point')];
  return [type, counted(samples, 'sample'), ...points, ...attributes].join(', ');
}
