import { contentKey } from '../content-key';
import { encodeText, joinBytes, sizedText, u8, u32 } from '../records';
import type { ByteSink } from '../sink';
import { formatMetadata, INLINE_METADATA, type Metadata } from './metadata';
import { EMPTY_DATA, EMPTY_GROUP } from './ogawa';
import { OgawaWriter } from './ogawa-writer';
import { encodePropertyHeader, KEY_BYTES, type PropertyDeclaration } from './property-header';
import { PropertyWriter, type Written } from './property-writer';
import { encodeTimeSampling, STATIC_SAMPLING } from './time-sampling';

const LAYOUT_VERSION = 0;
/** The release of the reference library whose files ours follow: 1.8.12. */
const LIBRARY_VERSION = 10812;

export interface CompoundProperty {
  name: string;
  metadata: Metadata;
  properties: Property[];
}
export type Property = CompoundProperty | PropertyWriter;

export interface ArchiveObject {
  name: string;
  metadata: Metadata;
  properties: Property[];
  children: ArchiveObject[];
}

/** Samples stream out as they arrive; the tree of objects that holds them is written on closing. */
export class ArchiveWriter {
  private readonly ogawa: OgawaWriter;
  private readonly samplings = [STATIC_SAMPLING];
  private readonly properties: PropertyWriter[] = [];

  constructor(
    sink: ByteSink,
    private readonly metadata: Metadata,
  ) {
    this.ogawa = new OgawaWriter(sink);
  }

  addProperty(declaration: PropertyDeclaration, sampling = STATIC_SAMPLING): PropertyWriter {
    if (!this.samplings.includes(sampling)) this.samplings.push(sampling);
    const property = new PropertyWriter(this.ogawa, declaration, sampling, this.samplings.indexOf(sampling));
    this.properties.push(property);
    return property;
  }

  async close(properties: Property[], children: ArchiveObject[]): Promise<void> {
    const { ogawa } = this;
    const top = await this.writeObject({ name: '', metadata: {}, properties, children });
    const root = await ogawa.addGroup([
      await ogawa.addData(u32(LAYOUT_VERSION)),
      await ogawa.addData(u32(LIBRARY_VERSION)),
      top.ref,
      await ogawa.addData(encodeText(formatMetadata(this.metadata))),
      await ogawa.addData(...this.samplings.map((_, index) => this.samplingRecord(index))),
      // Headers carry their own metadata, so the shared table is empty.
      EMPTY_DATA,
    ]);
    await ogawa.close(root);
  }

  private samplingRecord(index: number): Uint8Array {
    const users = this.properties.filter((property) => property.samplingIndex === index);
    const mostSamples = Math.max(0, ...users.map((property) => property.storedSamples));
    return joinBytes([u32(mostSamples), encodeTimeSampling(this.samplings[index])]);
  }

  private async writeObject(object: ArchiveObject): Promise<Written> {
    const properties = await this.writeCompound({ name: '', metadata: {}, properties: object.properties });
    const children: Written[] = [];
    for (const child of object.children) children.push(await this.writeObject(child));

    const hashes = joinBytes([properties.hash, hashOfAll(children)]);
    const listing = await this.ogawa.addData(...children.map((child) => child.header), hashes);
    return {
      ref: await this.ogawa.addGroup([properties.ref, ...children.map((child) => child.ref), listing]),
      header: joinBytes([sizedText(object.name), u8(INLINE_METADATA), sizedText(formatMetadata(object.metadata))]),
      hash: hashes,
    };
  }

  private async writeCompound({ name, metadata, properties }: CompoundProperty): Promise<Written> {
    const members: Written[] = [];
    for (const property of properties) {
      members.push(await (property instanceof PropertyWriter ? property.close() : this.writeCompound(property)));
    }
    const listing = await this.ogawa.addData(...members.map((member) => member.header));
    return {
      ref: members.length === 0 ? EMPTY_GROUP : await this.ogawa.addGroup([...members.map(({ ref }) => ref), listing]),
      header: encodePropertyHeader({ kind: 'compound', name, metadata }),
      hash: hashOfAll(members),
    };
  }
}

function hashOfAll(members: Written[]): Uint8Array {
  if (members.length === 0) return new Uint8Array(KEY_BYTES);
  return contentKey(joinBytes(members.flatMap(({ header, hash }) => [header, hash])));
}
