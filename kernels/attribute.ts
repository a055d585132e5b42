/** How a column of per-element values is declared. `core/attributes` holds the tables that are made of them. */

export const STORAGE = { float32: Float32Array, uint32: Uint32Array, uint8: Uint8Array } as const;
export type Storage = keyof typeof STORAGE;
export type AttributeArray = Float32Array | Uint32Array | Uint8Array;

/** What the values mean. It decides how they are blended, transformed, drawn and exported. */
export type AttributeRole =
  /** An amount, such as a stress. Blended by weight. */
  | 'scalar'
  /** A whole number that names something, such as a material. Never blended. */
  | 'category'
  /** A place, which follows the units, axes and translation of its geometry. */
  | 'position'
  /** A displacement or a velocity, which follows its units and axes. */
  | 'vector'
  /** A unit normal, which follows its axes. */
  | 'normal'
  /** sRGB: three bytes, or one uint32 packed as 0xffRRGGBB, where zero means unpainted. */
  | 'color'
  /** Texture coordinates, with v pointing up. */
  | 'uv';

export interface AttributeDeclaration {
  /** Its name in caches and exports. */
  name: string;
  storage: Storage;
  /** The numbers in one value. */
  width: 1 | 2 | 3 | 4;
  role: AttributeRole;
  /** For the editor, which otherwise shows the name. */
  label?: string;
  help?: string;
  unit?: string;
}
