// The part of USD's data model that a cache needs. `Stored` is what an encoding keeps of an array that it was given.

export type ArrayType =
  'point3f[]' | 'vector3f[]' | 'normal3f[]' | 'color3f[]' | 'float3[]' | 'float[]' | 'int[]' | 'int64[]';

export interface ArrayDeclaration {
  name: string;
  type: ArrayType;
  interpolation?: 'vertex' | 'faceVarying';
}

export interface ArrayAttribute<Stored> extends ArrayDeclaration {
  /** One for each frame of the layer, or one for all time. */
  values: { samples: Stored[] } | { always: Stored };
}

export interface Prim<Stored> {
  /** An identifier. */
  name: string;
  /** Text with no control characters. */
  displayName: string;
  type: 'Points' | 'Mesh';
  arrays: ArrayAttribute<Stored>[];
  /** Uniform attributes. */
  tokens: Record<string, string>;
}

export interface Layer<Stored> {
  /** The name of the Xform that holds the prims, which is the default prim. */
  root: string;
  prims: Prim<Stored>[];
  /** Text with no control characters. */
  documentation: string;
  upAxis: string;
  numbers: Record<'startTimeCode' | 'endTimeCode' | 'timeCodesPerSecond' | 'framesPerSecond' | 'metersPerUnit', number>;
}

export interface LayerEncoding<Stored> {
  store(type: ArrayType, values: ArrayBufferView): Promise<Stored>;
  finish(layer: Layer<Stored>): Promise<void>;
}
