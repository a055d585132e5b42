import { Matrix4 } from 'three';
import { constant } from '../animation/track';
import { sha256, toHex } from '../digest';
import { SiltError } from '../errors';
import { sameBytes } from '../formats/arrays';
import { MESH_EXTENSIONS, openMesh } from '../formats/mesh';
import { clipChoices } from '../formats/mesh/clips';
import type { MeshFile } from '../formats/mesh/file';
import type { Clip } from '../formats/mesh/model';
import { boundsOfMesh } from '../geometry/mesh';
import { clockOf, endsWhereItStarts, playedShape } from '../geometry/playback';
import { type Shape, transformShape } from '../geometry/shape';
import { fileNameOf, rounded } from '../wording';
import { defineNode } from './definition';
import { LARGEST, shapeOutput } from './shared';

const Z_UP_TO_Y_UP = new Matrix4().set(1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1);

export const meshFileNode = defineNode({
  type: 'meshFile',
  label: 'Mesh File',
  keywords: ['File', 'Import', 'Alembic', 'FBX', 'glTF', 'OBJ', 'STL', 'PLY', 'Mesh Sequence Cache'],
  category: 'Geometry',
  help: 'Reads an OBJ, STL, PLY, glTF, FBX or Alembic mesh, and plays its animation.',
  inputs: {},
  output: 'mesh',
  params: {
    path: { kind: 'asset', label: 'File', help: 'The mesh to read.', default: '', extensions: MESH_EXTENSIONS },
    scale: {
      kind: 'number',
      label: 'Scale',
      help: 'Metres for each unit of the file: 0.01 for centimetres, 0.001 for millimetres.',
      default: 1,
      above: 0,
      max: LARGEST,
      soft: [0.001, 10],
      logarithmic: true,
    },
    upAxis: {
      kind: 'choice',
      label: 'Up axis',
      help: 'The axis that points up in the file.',
      default: 'y',
      options: { y: 'Y', z: 'Z' },
    },
    restOnGround: {
      kind: 'toggle',
      label: 'Rest on ground',
      help: 'Centres the mesh over the origin with its lowest point at Y = 0.',
      default: false,
    },
    clip: {
      kind: 'text',
      label: 'Clip',
      help: 'The animation to play, by its name or number, or none. Auto plays an Alembic file, and leaves glTF and FBX files in their rest pose.',
      default: 'auto',
    },
    timeOffset: {
      kind: 'number',
      label: 'Time offset',
      help: "How far into the clip the scene's first frame is. A negative value delays the start of the clip.",
      unit: 's',
      default: 0,
      min: -LARGEST,
      max: LARGEST,
      soft: [-5, 5],
    },
    speed: {
      kind: 'number',
      label: 'Speed',
      help: 'How fast the clip plays. At 0 it holds the pose at the time offset.',
      default: 1,
      min: 0,
      max: 1000,
      soft: [0, 4],
    },
    loop: {
      kind: 'toggle',
      label: 'Loop',
      help: 'Repeats the clip. Otherwise its last pose holds.',
      default: false,
    },
  },
  inspector: { extras: ['relinkButton'] },
  async evaluate(params, _inputs, { readFile, offer }) {
    const { path, scale, upAxis, restOnGround, timeOffset: offset, speed, loop } = params;
    if (!path) throw new SiltError('No mesh file is chosen.');
    const { file, contents } = await open(path, readFile);
    offer('clip', clipChoices(file.model, String(params.clip)));
    const clip = file.findClip(String(params.clip));
    const clock = clip ? clockOf({ offset, speed, loop, duration: clip.duration }) : constant(0);
    const pieces = file.piecesFrom(clip, clock.at(0));
    const identity = clip && [await digestsOf(contents), file.model.clips.indexOf(clip)];

    const toScene = new Matrix4().makeScale(scale, scale, scale);
    const scaled = transformShape(
      playedShape(pieces, clock, identity),
      upAxis === 'z' ? toScene.multiply(Z_UP_TO_Y_UP) : toScene,
    );
    if (!Object.values(boundsOfMesh(scaled.mesh)).flat().every(Number.isFinite))
      throw new SiltError(`${file.name} is too large for 32-bit positions.`);
    const shape = restOnGround ? grounded(scaled) : scaled;
    const { value, summary } = shapeOutput({
      ...shape,
      parts: shape.parts.map((part) => ({ ...part, isImported: true })),
    });
    const jumps = clip && loop && clock.moving && !endsWhereItStarts(pieces, clip.duration);
    return {
      value,
      summary: [summary, ...describeClips(file, clip)].join(', '),
      warnings: [
        ...file.warnings,
        ...unitWarnings(file, params),
        ...(clip?.warnings ?? []),
        ...(jumps ? ['The clip does not end where it starts, so each loop will jerk the mesh back.'] : []),
      ],
    };
  },
});

type ReadFile = (path: string) => Promise<Uint8Array>;

interface OpenedMesh {
  file: MeshFile;
  /** By path: the file, and any external buffers that it refers to. */
  contents: Map<string, Uint8Array>;
}

let openedAhead: OpenedMesh | undefined;

/** Opens a mesh for the import dialog, and keeps it so that the new node need not parse it again. */
export async function openAhead(path: string, readFile: ReadFile): Promise<MeshFile> {
  openedAhead = await open(path, readFile);
  return openedAhead.file;
}

/** Returns and forgets the mesh that `openAhead` kept, if it is this file. */
export function takeOpenedAhead(path: string): OpenedMesh | undefined {
  const ahead = openedAhead;
  if (ahead?.contents.keys().next().value !== path) return undefined;
  openedAhead = undefined;
  return ahead;
}

async function open(path: string, readFile: ReadFile): Promise<OpenedMesh> {
  const ahead = takeOpenedAhead(path);
  if (ahead && (await isUnchanged(ahead, readFile))) return ahead;
  const contents = new Map<string, Uint8Array>();
  const read = async (wanted: string): Promise<Uint8Array> => {
    const bytes = await readFile(wanted);
    contents.set(wanted, bytes);
    return bytes;
  };
  const fileName = fileNameOf(path);
  const folder = path.slice(0, -fileName.length);
  return { file: await openMesh(fileName, await read(path), (sibling) => read(folder + sibling)), contents };
}

async function isUnchanged({ contents }: OpenedMesh, readFile: ReadFile): Promise<boolean> {
  for (const [path, bytes] of contents) {
    const now = await readFile(path).catch(() => null);
    if (!now || !sameBytes(now, bytes)) return false;
  }
  return true;
}

const digestsOf = (contents: OpenedMesh['contents']): Promise<string[]> =>
  Promise.all([...contents.values()].map(async (bytes) => toHex(await sha256(bytes))));

function grounded(shape: Shape): Shape {
  const { min, max } = boundsOfMesh(shape.mesh);
  return transformShape(shape, new Matrix4().makeTranslation(-(min[0] + max[0]) / 2, -min[1], -(min[2] + max[2]) / 2));
}

function describeClips(file: MeshFile, playing: Clip | undefined): string[] {
  const { length } = file.model.clips;
  const others = length > (playing ? 1 : 0) ? [`${length === 1 ? 'clip' : 'clips'}: ${file.listClips()}`] : [];
  return playing ? [`playing ${playing.name} (${rounded(playing.duration)} s)`, ...others] : others;
}

/** Units and axes are never converted automatically, but a file that declares them gets advice on what to set. */
function unitWarnings({ model }: MeshFile, { scale, upAxis }: { scale: number; upAxis: string }): string[] {
  const unit = rounded(model.metresPerUnit ?? 1);
  return [
    scale === 1 &&
      unit !== '1' &&
      Number(unit) > 0 &&
      `The file's unit is ${unit} m: for its true size, set Scale to ${unit}.`,
    model.upAxis === 'z' && upAxis !== 'z' && 'The file was saved with Z up: to stand it upright, set Up axis to Z.',
  ].filter((warning) => warning !== false);
}
