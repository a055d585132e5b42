import { COLOR, RADIUS } from '../attributes/derived';
import { MATERIAL_NAME, NORMAL, UV } from '../attributes/mesh';
import type { AttributeHeader } from '../attributes/table';
import { makesSubsets } from './faces';
import type { CacheObject } from './objects';

/** The attributes for which a format has a place of its own, and the others, which it stores under their names. */
export type SortedAttributes = Partial<Record<'radius' | 'normal' | 'uv' | 'color' | 'materials', AttributeHeader>> & {
  others: AttributeHeader[];
};

/** For Alembic and USD. */
export function sortAttributes(object: CacheObject): SortedAttributes {
  const named = ({ name }: { name: string }): AttributeHeader | undefined =>
    object.attributes.find((header) => header.name === name);
  const materials = named(MATERIAL_NAME);
  const standard = {
    color: named(COLOR),
    materials: materials && makesSubsets(object, materials) ? materials : undefined,
    ...(object.kind === 'mesh' ? { normal: named(NORMAL), uv: named(UV) } : { radius: named(RADIUS) }),
  };
  const others = object.attributes.filter((header) => !Object.values(standard).includes(header));
  return { ...standard, others };
}
