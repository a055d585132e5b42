/** The numbers that the shaders and their host must agree on. A shader imports them from `constants`. */
import { MATERIAL_MODELS } from '../materials';
import { MATERIAL_FLAGS } from '../materials/flags';
import { FIELD_KINDS, PRIMITIVE_KINDS } from '../world';

export const SHADER_INTEGERS = {
  WORKGROUP_SIZE: 128,
  /**
   * The workgroup size of a Gauss-Seidel sweep. It is small, since a colour has only one cell for about 200 particles.
   */
  SWEEP_GROUP: 16,
  /** The workgroup size of the prefix sum, and the buckets that each of its threads takes. */
  SCAN_GROUP: 64,
  SCAN_RUN: 16,
  /** The search's lattice points along a cell, as a power of two. */
  CELL_BITS: 6,
  TEXTURE_WIDTH: 512,
  TILE_SIDE: 4,
  MAX_SHAPES: 1024,
  MAX_FIELDS: 128,
  COLOURS: 27,
  CONTACT_SLOTS: 3,
  CLOTH_CONTACT_SLOTS: 2,
  /** A list and its count then fill all the layers that a texture may have. Material has collapsed long before this. */
  MAX_NEIGHBOURS: 255,
  /** The values of `Particle.life`. */
  ALIVE: 0,
  PENDING: 1,
  DEAD: 2,
  CRUSHED: 3,
  /** The values of `Fault.kind`. */
  FAULT_DIVERGENCE: 1,
  FAULT_CLOTH: 2,
  FAULT_NEIGHBOURS: 3,
} as const;

/** A particle counts as confined above this many times the pressure that the scene's weight and speed explain. */
export const CONFINING_PRESSURE = 2;

/** "von-mises" is VON_MISES in a shader. */
export function constantNameOf(name: string): string {
  return name.toUpperCase().replaceAll('-', '_');
}

const numbered = (names: readonly string[]): [string, number][] => names.map((name, k) => [constantNameOf(name), k]);

/** Each as a WGSL literal. */
export const SHADER_CONSTANTS: Record<string, string> = {
  CONFINING_PRESSURE: CONFINING_PRESSURE.toFixed(1),
  ...Object.fromEntries(
    [
      ...Object.entries({ ...SHADER_INTEGERS, ...MATERIAL_FLAGS }),
      ...numbered(PRIMITIVE_KINDS),
      ...numbered(FIELD_KINDS),
      ...numbered(MATERIAL_MODELS.map(({ name }) => name)),
    ].map(([name, value]) => [name, `${value}u`]),
  ),
};
