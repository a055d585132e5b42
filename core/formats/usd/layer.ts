// The part of USD's data model that a cache needs. `Stored` is an encoding's handle to an array that it has stored.

/** The kind of number in each type of array, and how many of them make one element. */
export const ARRAY_TYPES = {
  'point3f[]': ['float', 3],
  'vector3f[]': ['float', 3],
  'normal3f[]': ['float', 3],
  'color3f[]': ['float', 3],
  'texCoord2f[]': ['float', 2],
  'float[]': ['float', 1],
  'float2[]': ['float', 2],
  'float3[]': ['float', 3],
  'float4[]': ['float', 4],
  'int[]': ['int', 1],
  'int2[]': ['int', 2],
  'int3[]': ['int', 3],
  'int4[]': ['int', 4],
  'int64[]': ['int64', 1],
} as const;
export type UsdArrayType = keyof typeof ARRAY_TYPES;

export interface ArrayDeclaration {
  name: string;
  type: UsdArrayType;
  interpolation?: 'vertex' | 'faceVarying' | 'uniform';
}

export interface UsdArray<Stored> extends ArrayDeclaration {
  /** One for each frame of the layer, or one for all time. */
  values: { samples: Stored[] } | { always: Stored };
}

export interface Prim<Stored> {
  /** An identifier. */
  name: string;
  /** Text with no control characters. */
  displayName?: string;
  type: 'Xform' | 'Scope' | 'Points' | 'Mesh' | 'GeomSubset' | 'Material';
  arrays?: UsdArray<Stored>[];
  /** Uniform attributes. */
  tokens?: Record<string, string>;
  /** The path of the Material that is bound to it. */
  material?: string;
  children?: Prim<Stored>[];
}

/** A prim with a material lists this schema, and has this relationship. */
export const BINDING_SCHEMA = 'MaterialBindingAPI';
export const BINDING_RELATIONSHIP = 'material:binding';

export interface UsdLayer<Stored> {
  /** The default prim, which holds all others. */
  root: Prim<Stored>;
  /** Text with no control characters. */
  documentation: string;
  upAxis: string;
  numbers: Record<'startTimeCode' | 'endTimeCode' | 'timeCodesPerSecond' | 'framesPerSecond' | 'metersPerUnit', number>;
}

export interface LayerEncoding<Stored> {
  store(type: UsdArrayType, values: ArrayBufferView): Promise<Stored>;
  finish(layer: UsdLayer<Stored>): Promise<void>;
}
