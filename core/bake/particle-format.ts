/**
 * How frames and checkpoints store a set of particles: a part for each array, and the columns' types in the directory.
 */
import { z } from 'zod';
import { ATTRIBUTE_ROLES, STORAGE, type Storage } from '../../kernels/attribute';
import { CHANNELS } from '../../kernels/channels';
import { type ParticleSet, pointAttribute } from '../attributes/particles';
import { type AttributeArray, type AttributeDeclaration, bytesPerValue } from '../attributes/table';
import type { EntryContent } from './parts';

const infoSchema = z.object({
  culled: z.int().min(0),
  crushed: z.int().min(0),
  attributes: z.array(
    z.object({
      name: z.string(),
      storage: z.enum(Object.keys(STORAGE) as Storage[]),
      width: z.literal([1, 2, 3, 4]),
      role: z.enum(ATTRIBUTE_ROLES),
    }),
  ),
});

export type ParticleInfo = z.infer<typeof infoSchema>;

/** Running totals since the first frame. */
export interface Losses {
  /** Births that found their place taken by a collider or a particle. */
  culled: number;
  /** Particles that were removed because colliders left them no room. */
  crushed: number;
}

export const partOfAttribute = (name: string): string => `attributes/${name}`;

export function packParticleSet(
  { ids, positions, velocities, attributes }: ParticleSet,
  { culled, crushed }: Losses,
  otherParts: [string, ArrayBufferView][],
): EntryContent<ArrayBufferView> {
  const info: ParticleInfo = {
    culled,
    crushed,
    attributes: attributes.map(({ name, storage, width, role }) => ({ name, storage, width, role })),
  };
  const columns = attributes.map(({ name, values }): [string, ArrayBufferView] => [partOfAttribute(name), values]);
  return { info, parts: new Map([...Object.entries({ ids, positions, velocities }), ...columns, ...otherParts]) };
}

/** The directory's information, or null unless it is well formed and each array fits one number of particles. */
export function particleInfoOf({ info, parts }: EntryContent<{ byteLength: number }>): ParticleInfo | null {
  const { data } = infoSchema.safeParse(info);
  if (!data) return null;
  const count = (parts.get('ids')?.byteLength ?? 0) / 4;
  const holds = (part: string, bytes: number): boolean => (parts.get(part)?.byteLength ?? 0) === bytes * count;
  const fits = (column: AttributeDeclaration): boolean => holds(partOfAttribute(column.name), bytesPerValue(column));
  const isDistinct = new Set(data.attributes.map(({ name }) => name)).size === data.attributes.length;
  const hasMotion = holds('positions', 12) && holds('velocities', 12);
  if (!Number.isInteger(count) || !hasMotion || !isDistinct || !data.attributes.every(fits)) return null;
  // A column that has the name of one of today's channels but another width would be misread, so it is passed over.
  const isMisnamed = (column: AttributeDeclaration): boolean =>
    CHANNELS.some(({ name, width }) => name === column.name && width !== column.width);
  return { ...data, attributes: data.attributes.filter((column) => !isMisnamed(column)) };
}

/** A typed view of a part, which is empty if the part is absent. */
export function viewOf(part: Uint8Array | undefined, storage: 'float32'): Float32Array;
export function viewOf(part: Uint8Array | undefined, storage: 'uint32'): Uint32Array;
export function viewOf(part: Uint8Array | undefined, storage: Storage): AttributeArray;
export function viewOf(part: Uint8Array | undefined, storage: Storage): AttributeArray {
  const Values = STORAGE[storage];
  const { buffer, byteOffset, byteLength } = part ?? new Uint8Array();
  return new Values(buffer as ArrayBuffer, byteOffset, byteLength / Values.BYTES_PER_ELEMENT);
}

/** The arrays are views of the parts. A column whose part was not read is left out of the table. */
export function unpackParticleSet({ attributes }: ParticleInfo, parts: ReadonlyMap<string, Uint8Array>): ParticleSet {
  return {
    ids: viewOf(parts.get('ids'), 'uint32'),
    positions: viewOf(parts.get('positions'), 'float32'),
    velocities: viewOf(parts.get('velocities'), 'float32'),
    attributes: attributes.flatMap((column) => {
      const part = parts.get(partOfAttribute(column.name));
      return part ? pointAttribute(column, viewOf(part, column.storage)) : [];
    }),
  };
}
