import { COLOR, OFFERED_ATTRIBUTES } from '../attributes/derived';
import type { AttributeHeader } from '../attributes/table';
import type { FrameSelection } from '../bake/frame-reader';
import { onPoints } from '../formats/objects';
import type { ExportGeometry, ExportObject } from './export-object';

export const ATTRIBUTE_NAMES: readonly string[] = OFFERED_ATTRIBUTES.map(({ name }) => name);
export type AttributeName = string;

/** What must be read of each frame to write these attributes. */
export const selectionFor = (attributes: readonly AttributeName[]): FrameSelection => ({
  attributes,
  velocities: true,
  box: true,
});

/** The attributes of an object to write, given its first frame and the artist's choice. */
export function attributesToWrite(
  { requiredAttributes }: ExportObject,
  first: ExportGeometry,
  chosen: readonly AttributeName[],
): AttributeHeader[] {
  if (requiredAttributes)
    return [...requiredAttributes, ...OFFERED_ATTRIBUTES.filter(({ name }) => chosen.includes(name)).map(onPoints)];
  const headers = first.attributes.map(({ values: _, ...header }) => header);
  return headers.filter(({ role }) => role !== 'color' || chosen.includes(COLOR.name));
}
