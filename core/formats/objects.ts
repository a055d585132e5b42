// What the writers of every format are given: a list of objects, then a sample of each for every frame.
import type { TriangleMesh } from '../geometry/mesh';
import type { ParticleFrame } from './particles';

export type Values = Float32Array | Uint32Array | Uint8Array;

/** One number for each point or vertex. */
export interface Attribute {
  name: string;
  type: 'float' | 'int';
}

/** What holds for an object on every frame, empty ones included. */
export interface CacheObject {
  /** Any text. Each format makes a legal name of it. */
  name: string;
  kind: 'points' | 'mesh';
  hasColors: boolean;
  attributes: Attribute[];
  /** A mesh with creases has a normal for each of its indices, not for each vertex. */
  hasCreases?: boolean;
  /** A mesh whose triangles are made anew for each frame. */
  isRemeshed?: boolean;
}

/** The arrays that its kind of object lacks are empty. Leave them unchanged until the next sample has been added. */
export interface Sample extends ParticleFrame, Pick<TriangleMesh, 'positions' | 'indices'> {
  normals: Float32Array;
  /** In the order of the object's. */
  attributes: Values[];
}

export const EMPTY_SAMPLE: Sample = {
  ids: new Uint32Array(),
  positions: new Float32Array(),
  velocities: new Float32Array(),
  radii: new Float32Array(),
  colors: new Uint8Array(),
  indices: new Uint32Array(),
  normals: new Float32Array(),
  attributes: [],
};

export interface CacheHeader {
  objects: CacheObject[];
  fps: number;
  firstFrame: number;
  application: string;
  /** Lines of any text. */
  notes: string[];
  /** The samples are already in these units and axes. */
  unitsPerMetre: number;
  upAxis: 'Y' | 'Z';
}

/** Streams consecutive frames. Await each call before making the next. */
export interface CacheWriter {
  addFrame(samples: Sample[]): Promise<void>;
  /** Without this the file cannot be opened. */
  finish(): Promise<void>;
}

/** Numbers the repeats among names that were distinct until they were made legal. Some file systems ignore case. */
export function distinctNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let distinct = name;
    for (let copy = 2; taken.has(distinct.toLowerCase()); copy++) distinct = `${name}_${copy}`;
    taken.add(distinct.toLowerCase());
    return distinct;
  });
}
