/** The memory layout of the shaders' structs, read from the WGSL, and arrays of them for the host to fill and read. */
import type { MemberInfo, StructInfo } from 'wgsl_reflect';
import type { ShaderSettings } from './features';
import { linkShader } from './link';
import { reflect } from './reflect';

/** The structs that the host uses, and the module that declares each. */
const MODULES = {
  BvhNode: 'lib::contact::bvh',
  CellHead: 'lib::search::colours',
  Clock: 'lib::frame::clock',
  ClothConstraint: 'lib::cloth::constraint',
  ClothContacts: 'lib::cloth::point_contact',
  ClothVertex: 'lib::cloth::vertex',
  Contacts: 'lib::contact::contact',
  CorrectionSum: 'lib::cloth::corrections',
  ElementContact: 'lib::cloth::element_contact',
  ForceField: 'step::force_fields',
  Material: 'lib::material::material',
  MeshVertex: 'contact::place_vertices',
  Motion: 'lib::points::point',
  Multipliers: 'lib::sph::multipliers',
  Nozzle: 'lib::kinematic::nozzle',
  PackedParticle: 'frame::pack',
  Params: 'lib::frame::params',
  Particle: 'lib::points::particle',
  Point: 'lib::points::point',
  Pose: 'lib::kinematic::pose',
  Range: 'lib::frame::range',
  Shape: 'lib::kinematic::shape',
  Status: 'lib::frame::status',
  Triangle: 'lib::contact::bvh',
} as const;

export type StructName = keyof typeof MODULES;

interface StructMember {
  /** In words of four bytes, from the start of the struct. */
  word: number;
  words: number;
  isFloat: boolean;
}

export class StructLayout {
  readonly bytes: number;
  /** The members of a nested struct have names such as "moduli.mu". */
  readonly members = new Map<string, StructMember>();

  constructor(private readonly struct: StructInfo) {
    this.bytes = struct.size;
    this.addMembers(struct.members, '', 0);
  }

  member(name: string): StructMember {
    const member = this.members.get(name);
    if (!member) throw new Error(`The WGSL struct ${this.struct.name} has no member ${name}`);
    return member;
  }

  /** The first word of each of these members, for loops that are too hot to go by name. */
  words<Name extends string>(...names: Name[]): Record<Name, number> {
    return Object.fromEntries(names.map((name) => [name, this.member(name).word])) as Record<Name, number>;
  }

  private addMembers(members: MemberInfo[], prefix: string, start: number): void {
    for (const { name, type, offset, size } of members) {
      const isFloat = /f32|\df$/.test(type.getTypeName());
      if (type.isStruct) this.addMembers((type as StructInfo).members, `${prefix}${name}.`, start + offset);
      else this.members.set(prefix + name, { word: (start + offset) / 4, words: size / 4, isFloat });
    }
  }
}

const layouts = new Map<string, StructLayout>();

/** `settings` decide the members that have an `@if`. */
export function layoutOf(name: StructName, settings: ShaderSettings = {}): StructLayout {
  const key = name + JSON.stringify(settings);
  let layout = layouts.get(key);
  if (!layout) {
    const { structs } = reflect(linkShader(`var<private> it: package::${MODULES[name]}::${name};`, settings));
    layout = new StructLayout(structs.find((struct) => struct.name === name) as StructInfo);
    layouts.set(key, layout);
  }
  return layout;
}

export function sizeOf(name: StructName, settings?: ShaderSettings): number {
  return layoutOf(name, settings).bytes;
}

export type MemberValues = Record<string, number | boolean | ArrayLike<number>>;

/** An array of one struct, seen as floats and as integers. */
export class StructArray {
  readonly floats: Float32Array<ArrayBuffer>;
  readonly integers: Uint32Array<ArrayBuffer>;
  readonly buffer: ArrayBuffer;
  readonly count: number;
  /** In words. */
  private readonly stride: number;

  /** `contents` is either the bytes to view, or a number of structs to allocate and fill with zeros. */
  constructor(
    readonly layout: StructLayout,
    contents: ArrayBuffer | number,
  ) {
    this.buffer = typeof contents === 'number' ? new ArrayBuffer(layout.bytes * contents) : contents;
    this.floats = new Float32Array(this.buffer);
    this.integers = new Uint32Array(this.buffer);
    this.stride = layout.bytes >>> 2;
    this.count = this.buffer.byteLength / layout.bytes;
  }

  /** The first word of a struct. */
  at(index: number): number {
    return index * this.stride;
  }

  /** A `mat4x3f` takes the 16 elements of a 4 x 4 matrix, whose last row falls on its padding. */
  set(index: number, values: MemberValues): this {
    for (const name in values) {
      const { word, isFloat } = this.layout.member(name);
      const [words, value] = [isFloat ? this.floats : this.integers, values[name]];
      if (typeof value === 'object') words.set(value, this.at(index) + word);
      else words[this.at(index) + word] = Number(value);
    }
    return this;
  }

  /** The numbers of one member. */
  get(index: number, name: string): number[] {
    const { word, words, isFloat } = this.layout.member(name);
    return [...(isFloat ? this.floats : this.integers).subarray(this.at(index) + word, this.at(index) + word + words)];
  }

  /** Adds an offset to the `position` of each struct. */
  translate(offset: number[]): this {
    const { word } = this.layout.member('position');
    for (let i = 0; i < this.count; i++) {
      for (let axis = 0; axis < 3; axis++) this.floats[this.at(i) + word + axis] += offset[axis];
    }
    return this;
  }

  /** Copies a `vec3f` member of each struct into x y z triples. */
  triples(name: string): Float32Array {
    const { word } = this.layout.member(name);
    const result = new Float32Array(3 * this.count);
    for (let i = 0; i < this.count; i++) {
      for (let axis = 0; axis < 3; axis++) result[3 * i + axis] = this.floats[this.at(i) + word + axis];
    }
    return result;
  }
}
