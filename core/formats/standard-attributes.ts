import { COLOR, RADIUS } from '../attributes/derived';
import { MATERIAL_NAME, NORMAL, UV } from '../attributes/mesh';
import type { AttributeHeader } from '../attributes/table';
import { makesSubsets } from './faces';
import type { CacheObject } from './objects';

/** The attributes for which a format has a place of its own, and the others, which it stores under their names. */
export type SortedAttributes = Partial<Record<'radius' | 'normal' | 'uv' | 'color', AttributeHeader>> & {
  others: AttributeHeader[];
};

/** For Alembic and USD. Material names are left out, since they are written as subsets of the faces. */
export function sortAttributes(object: CacheObject): SortedAttributes {
  const named = ({ name }: { name: string }): AttributeHeader | undefined =>
    object.attributes.find((header) => header.name === name);
  const standard = {
    color: named(COLOR),
    ...(object.kind === 'mesh' ? { normal: named(NORMAL), uv: named(UV) } : { radius: named(RADIUS) }),
  };
  const isMaterials = (header: AttributeHeader): boolean =>
    header === named(MATERIAL_NAME) && makesSubsets(object, header);
  const others = object.attributes.filter(
    (header) => !Object.values(standard).includes(header) && !isMaterials(header),
  );
  return { ...standard, others };
}
