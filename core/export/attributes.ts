import { COLOR, OFFERED_ATTRIBUTES } from '../attributes/derived';
import type { AttributeHeader } from '../attributes/table';
import type { FrameSelection } from '../bake/frame-reader';
import { onPoints } from '../formats/objects';
import type { Subject } from './subjects';

export const ATTRIBUTE_NAMES: readonly string[] = OFFERED_ATTRIBUTES.map(({ name }) => name);
export type AttributeName = string;

/** What must be read of each frame to write these attributes. */
export const selectionFor = (attributes: readonly AttributeName[]): FrameSelection => ({
  attributes,
  velocities: true,
  box: true,
});

/** The subject's own attributes, then the chosen ones that it takes from the particles. */
export function attributesToWrite(subject: Subject, chosen: readonly AttributeName[]): AttributeHeader[] {
  const offered = subject.hasParticleAttributes ? OFFERED_ATTRIBUTES : [];
  return [
    ...subject.attributes.filter(({ name }) => name !== COLOR.name || chosen.includes(name)),
    ...offered.filter(({ name }) => name !== COLOR.name && chosen.includes(name)).map(onPoints),
  ];
}
