/** Named, typed columns: the one way in which points, meshes, frames, the viewport and exporters hold their data. */
import { type AttributeArray, type AttributeDeclaration, STORAGE } from '../../kernels/attribute';

export type { AttributeArray, AttributeDeclaration, AttributeRole, Storage } from '../../kernels/attribute';

/** What has one value: each point (a particle or a mesh's vertex), each corner of a polygon, or each polygon. */
export type Domain = 'point' | 'corner' | 'face';

/** What holds for a column whatever its values are. */
export interface AttributeHeader extends AttributeDeclaration {
  domain: Domain;
  /** Of a category whose values stand for names, such as groups: the name of each value. Any text. */
  categories?: string[];
}

export interface Attribute extends AttributeHeader {
  /** `width` numbers for each element of the domain. */
  values: AttributeArray;
}

/** No two columns share a name. A list, since a name may be any text that came from a user's file. */
export type AttributeTable = readonly Attribute[];

export function attributeNamed(table: AttributeTable | undefined, name: string): Attribute | undefined {
  return table?.find((attribute) => attribute.name === name);
}

/** A column of zeros. */
export function allocateAttribute(header: AttributeHeader, count: number): Attribute {
  return { ...header, values: new STORAGE[header.storage](header.width * count) };
}

/** A copy of the table in which this column replaces the one of its name, or comes last. */
export function withAttribute(table: AttributeTable | undefined, attribute: Attribute): AttributeTable {
  if (!table || !attributeNamed(table, attribute.name)) return [...(table ?? []), attribute];
  return table.map((other) => (other.name === attribute.name ? attribute : other));
}

/** A column of the elements at these indices, which may repeat. */
export function selectElements(attribute: Attribute, indices: ArrayLike<number>): Attribute {
  const { width, values } = attribute;
  const result = allocateAttribute(attribute, indices.length);
  for (let i = 0; i < indices.length; i++) {
    for (let k = 0; k < width; k++) result.values[width * i + k] = values[width * indices[i] + k];
  }
  return result;
}
