/** Named, typed columns: the one way in which points, meshes, frames, the viewport and exporters hold their data. */
import {
  type Attribute,
  type AttributeArray,
  type AttributeDeclaration,
  type AttributeHeader,
  type AttributeTable,
  STORAGE,
} from '../../kernels/attribute';

export type {
  Attribute,
  AttributeArray,
  AttributeDeclaration,
  AttributeHeader,
  AttributeRole,
  AttributeTable,
  Domain,
  Storage,
} from '../../kernels/attribute';

export function attributeNamed(table: AttributeTable | undefined, name: string): Attribute | undefined {
  return table?.find((attribute) => attribute.name === name);
}

export function bytesPerValue({ storage, width }: AttributeDeclaration): number {
  return width * STORAGE[storage].BYTES_PER_ELEMENT;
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
  return { ...attribute, values: selectValues(attribute.values, attribute.width, indices) };
}

/** The same for a bare array with `width` numbers for each element. */
export function selectValues<Values extends AttributeArray>(
  values: Values,
  width: number,
  indices: ArrayLike<number>,
): Values {
  const result = new (values.constructor as new (length: number) => Values)(width * indices.length);
  for (let index = 0, to = 0; index < indices.length; index++) {
    for (let from = width * indices[index], end = from + width; from < end; from++) result[to++] = values[from];
  }
  return result;
}
