// What the writers of every format are given: a list of objects, then a sample of each for every frame.
import type { AttributeDeclaration, AttributeHeader, AttributeTable } from '../attributes/table';
import type { Polygons } from '../geometry/mesh';
import type { FactsByArray } from './array-facts';

export const onPoints = (declaration: AttributeDeclaration): AttributeHeader => ({ ...declaration, domain: 'point' });

/** The description of an object, which is the same on every frame, including empty ones. */
export interface CacheObject {
  /** Any text. Each format makes a legal name of it. */
  name: string;
  kind: 'points' | 'mesh';
  /**
   * The columns to write. Those named radius, color, normal, uv and materialName go where the format keeps such data.
   * A header's storage decides whether floats or integers are written, whatever array the sample holds.
   */
  attributes: readonly AttributeHeader[];
  /** A mesh whose faces are made anew for each frame. */
  isRemeshed?: boolean;
}

/**
 * One frame of one object. Points have no indices, and a mesh has no ids. Writers compare it with the next sample, so
 * leave its arrays unchanged until that one has been added.
 */
export interface Sample {
  ids: Uint32Array;
  /** x y z for each point or vertex. */
  positions: Float32Array;
  velocities: Float32Array;
  /** Triangles, which are written only if there are no polygons. */
  indices: Uint32Array;
  polygons?: Pick<Polygons, 'counts' | 'vertices'>;
  /** Holds every column that the object declares, in any order. Other columns are ignored. */
  attributes: AttributeTable;
  facts?: FactsByArray;
}

export const EMPTY_SAMPLE: Sample = {
  ids: new Uint32Array(),
  positions: new Float32Array(),
  velocities: new Float32Array(),
  indices: new Uint32Array(),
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
