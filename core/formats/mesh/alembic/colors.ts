import { packColor, packLinearColor, UNPAINTED } from '../../../geometry/color';
import type { ArchiveReader, StoredProperty } from '../../alembic/archive-reader';
import { APPLICATION_KEY } from '../../alembic/metadata';
import { Series } from './series';

/** The colour of a face's corner, given its vertex, its place among all corners, and its face. */
export type ColorAt = (vertex: number, corner: number, face: number) => number;

/** A mesh's colours at a time: the attribute Cd, or else the first that is a colour. */
export async function loadColors(
  archive: ArchiveReader,
  attributes: StoredProperty[],
): Promise<((time: number) => ColorAt) | undefined> {
  const candidates = attributes.filter(({ metadata }) => /^rgba?$/.test(metadata.interpretation ?? ''));
  const attribute = candidates.find(({ name }) => name === 'Cd') ?? candidates.at(0);
  if (!attribute) return undefined;
  const members = await archive.members(attribute);
  const stored = attribute.kind === 'compound' ? members.find(({ name }) => name === '.vals') : attribute;
  if (!stored || stored.kind === 'compound' || stored.extent < 3) return undefined;
  if (!['float32_t', 'float64_t', 'uint8_t'].includes(stored.type)) return undefined;
  const values = await Series.load(archive, stored);
  const indexList = await Series.load(
    archive,
    members.find(({ name }) => name === '.indices'),
  );
  if (!values) return undefined;
  const { geoScope } = attribute.metadata;
  const white = stored.type === 'uint8_t' ? 255 : 1;
  // Alembic's colours are linear by custom, but Blender writes sRGB.
  const pack = archive.top.metadata[APPLICATION_KEY]?.startsWith('Blender') ? packColor : packLinearColor;

  return (time) => {
    const [channels, indices] = [values.at(time), indexList?.at(time) ?? []];
    return (vertex, corner, face) => {
      const byFace = geoScope === 'uni' ? face : 0;
      const entry = geoScope === 'fvr' ? corner : geoScope === 'vtx' || geoScope === 'var' ? vertex : byFace;
      const at = stored.extent * (indices.length > 0 ? indices[entry] : entry);
      if (!(at < channels.length)) return UNPAINTED;
      return pack(channels[at] / white, channels[at + 1] / white, channels[at + 2] / white);
    };
  };
}
