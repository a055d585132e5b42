// Playwright tests use this file too, so it must not import vitest.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { projectRoot } from './shared';

const python = join(projectRoot, '.venv', process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');

/** `npm test` installs each list of requirements, and leaves a copy of it once it works. */
export const hasReaders = existsSync(join(projectRoot, '.venv/requirements.txt'));
export const hasBlender = existsSync(join(projectRoot, '.venv/requirements-blender.txt'));

/** Vectors and colours are flat, three numbers a point. A box is its least x y z, then its greatest. */
export interface ReferenceSample {
  time: number;
  ids: number[];
  positions: number[];
  velocities: number[];
  widths: number[];
  colors: number[];
  attributes: Record<string, number[]>;
  bounds: number[];
}

export interface ReferenceMeshSample extends Omit<ReferenceSample, 'ids' | 'widths'> {
  faceCounts: number[];
  indices: number[];
  normals: number[];
}

export interface ReferenceMesh {
  path: string;
  topology: string;
  normalScope: string;
  /** The first sample's, by corner, and how many of them are stored. */
  uvs: { values: number[]; distinct: number; scope: string; isConstant: boolean } | null;
  faceSets: Record<string, number[]>;
  types: Record<string, string>;
  samples: ReferenceMeshSample[];
}

export interface ReferencePoints {
  path: string;
  /** The type of each custom attribute: int, float, color, uv or point. */
  types: Record<string, string>;
  parentIsIdentity: boolean;
  /** The fields of a sample that the file flags as never changing. */
  constant: string[];
  /** The digest stored with the positions of each sample. */
  positionKeys: string[];
  propertiesHash: string;
  samples: ReferenceSample[];
}

export interface ReferenceAlembic {
  application: string;
  description: string;
  fps: number;
  startTime: number;
  endTime: number;
  /** The whole archive's box at each sample. */
  bounds: number[][];
  points: ReferencePoints[];
  meshes: ReferenceMesh[];
}

export interface ReferencePly {
  format: string;
  comments: string[];
  types: Record<string, string>;
  faces: number[][] | null;
  faceColumns: Record<string, number[] | number[][]>;
  count: number;
  /** In the file's order. */
  columns: Record<string, number[]>;
}

export interface ReferencePrim {
  path: string;
  displayName: string;
  type: string;
  subdivisionScheme: string | null;
  /** By corner, on the first frame. */
  uvSets: Record<string, number[]>;
  subsets: [name: string, displayName: string, family: string, faces: number[], material: string | null][];
  /** By attribute: its type and interpolation, and whether it has time samples. */
  declared: Record<string, { type: string; interpolation: string | null; animated: boolean }>;
  /** Each attribute's values on each frame, and the extent that the library computes from them. */
  samples: Record<string, number[]>[];
}

export interface ReferenceUsd {
  documentation: string;
  defaultPrim: string;
  upAxis: string;
  metersPerUnit: number;
  framesPerSecond: number;
  /** The time of every time sample in the file, in seconds. */
  times: number[];
  /** What the library's validators found. */
  complaints: string[];
  prims: ReferencePrim[];
}

export function readUsdWithReference(path: string): ReferenceUsd {
  return runReader('read_usd.py', path);
}

export function readAlembicWithReference(path: string): ReferenceAlembic {
  return runReader('read_alembic.py', path);
}

export function readPlyWithReference(path: string): ReferencePly {
  return runReader('read_ply.py', path);
}

function runReader<Result>(script: string, path: string): Result {
  const command = [join(projectRoot, 'tests/interop', script), path];
  return JSON.parse(execFileSync(python, command, { encoding: 'utf8', maxBuffer: 2 ** 29, stdio: 'pipe' }));
}

/**
 * Runs a script of tests/interop that imports `bpy`. Blender logs to stdout, so the script's last argument is a file,
 * to which it may write its result as JSON.
 */
export function runBlender<Result>(script: string, ...args: string[]): Result {
  const folder = mkdtempSync(join(tmpdir(), 'silt-blender-'));
  const result = join(folder, 'result.json');
  try {
    execFileSync(python, [join(projectRoot, 'tests/interop', script), ...args, result], { stdio: 'pipe' });
    return JSON.parse(existsSync(result) ? readFileSync(result, 'utf8') : 'null');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
