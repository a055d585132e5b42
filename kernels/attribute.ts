/** The types of named, typed columns, which the solver returns. `core/attributes` holds the operations on them. */

export const STORAGE = { float32: Float32Array, uint32: Uint32Array, uint8: Uint8Array } as const;
export type Storage = keyof typeof STORAGE;
export type AttributeArray = Float32Array | Uint32Array | Uint8Array;

/** What the values mean. It decides how they are blended, transformed, drawn and exported. */
export const ATTRIBUTE_ROLES = [
  /** An amount, such as a stress. Blended by weight. */
  'scalar',
  /** A whole number that names something, such as a material. Never blended. */
  'category',
  /** A place, which follows the units, axes and translation of its geometry. */
  'position',
  /** A displacement or a velocity, which follows its units and axes. */
  'vector',
  /** A unit normal, which follows its axes. */
  'normal',
  /** sRGB: three bytes, or one uint32 packed as 0xffRRGGBB, where zero means unpainted. */
  'color',
  /** Texture coordinates, with v pointing up. */
  'uv',
] as const;
export type AttributeRole = (typeof ATTRIBUTE_ROLES)[number];

export interface AttributeDeclaration {
  /** Its name in caches and exports. */
  name: string;
  storage: Storage;
  /** The numbers in one value. */
  width: 1 | 2 | 3 | 4;
  role: AttributeRole;
  /** What the editor calls it. Without a label, the editor shows the name. */
  label?: string;
  help?: string;
  unit?: string;
}

/** The elements that have one value each: points (particles or a mesh's vertices), corners of polygons, or polygons. */
export type Domain = 'point' | 'corner' | 'face';

/** Everything about a column except its values. */
export interface AttributeHeader extends AttributeDeclaration {
  domain: Domain;
  /** For a category whose values stand for names, such as groups: the name of each value, which may be any text. */
  categories?: string[];
}

export interface Attribute extends AttributeHeader {
  /** `width` numbers for each element of the domain. */
  values: AttributeArray;
}

/**
 * No two columns have the same name. It is a list and not an object, since a name may be any text from a user's file.
 */
export type AttributeTable = readonly Attribute[];

/** Particles at one moment, in SI units with Y up. Those of a frame are in ascending order of id. */
export interface ParticleSet {
  ids: Uint32Array;
  /** x y z for each particle. */
  positions: Float32Array;
  velocities: Float32Array;
  attributes: AttributeTable;
}

/** A column of these values, or of zeros for this many points. It is plain data, so it can be posted to a worker. */
export function pointAttribute(
  { name, storage, width, role }: AttributeDeclaration,
  values: AttributeArray | number,
): Attribute {
  return {
    name,
    storage,
    width,
    role,
    domain: 'point',
    values: typeof values === 'number' ? new STORAGE[storage](width * values) : values,
  };
}
