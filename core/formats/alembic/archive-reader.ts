import type { SiltError } from '../../errors';
import { decodeText, type RecordReader, type UintBytes } from '../records';
import type { ByteSource } from '../source';
import { firstChangeOf } from './changed-range';
import { INLINE_METADATA, type Metadata, parseMetadata } from './metadata';
import type { NodeRef } from './ogawa';
import { OgawaReader } from './ogawa-reader';
import { type CompoundHeader, decodePropertyHeader, KEY_BYTES, type SampledHeader } from './property-header';
import { decodeTimeSampling, runsForward, type TimeSampling } from './time-sampling';

const ROOT_ENTRIES = 6;

export interface StoredObject {
  name: string;
  metadata: Metadata;
  ref: NodeRef;
}
export interface StoredSamples extends SampledHeader {
  ref: NodeRef;
  /** The samples before this one repeat the very first, and are not stored. */
  firstChange: number;
}
export type StoredProperty = StoredSamples | (CompoundHeader & { ref: NodeRef });

/** Reads the objects and properties of an Alembic file, a level at a time. */
export class ArchiveReader {
  private readonly sampleValues = new Map<NodeRef, Uint8Array>();

  private constructor(
    private readonly ogawa: OgawaReader,
    readonly top: StoredObject,
    private readonly samplings: TimeSampling[],
    private readonly metadataTable: Metadata[],
  ) {}

  static async open(fileName: string, source: ByteSource): Promise<ArchiveReader> {
    const ogawa = new OgawaReader(fileName, source);
    const root = await ogawa.root();
    if (root.length < ROOT_ENTRIES) throw ogawa.damage('its index is incomplete');
    const [layoutVersion, , top, metadata, samplingRecords, metadataRecords] = root;
    if ((await ogawa.records(layoutVersion)).uint(4) !== 0) {
      throw ogawa.refusal('uses a version of the Alembic format that Silt does not know');
    }

    const samplings: TimeSampling[] = [];
    for (const fields = await ogawa.records(samplingRecords); fields.remaining > 0; ) {
      // The largest sample count is skipped: each property states its own.
      fields.uint(4);
      samplings.push(decodeTimeSampling(fields));
    }
    if (!samplings.every(runsForward)) throw ogawa.damage('its sample times do not run forward');

    const table: Metadata[] = [{}];
    for (
      const fields = await ogawa.records(metadataRecords);
      fields.remaining > 0 && table.length < INLINE_METADATA;
    ) {
      table.push(parseMetadata(fields.sizedText(1)));
    }
    const topObject = { name: '', metadata: parseMetadata(decodeText(await ogawa.data(metadata))), ref: top };
    return new ArchiveReader(ogawa, topObject, samplings, table);
  }

  refusal(predicate: string): SiltError {
    return this.ogawa.refusal(predicate);
  }

  damage(cause: string): SiltError {
    return this.ogawa.damage(cause);
  }

  async contents(object: StoredObject): Promise<{ properties: StoredProperty[]; children: StoredObject[] }> {
    const refs = await this.ogawa.group(object.ref);
    if (refs.length < 2) throw this.damage('an object is incomplete');
    const fields = await this.ogawa.records(refs[refs.length - 1]);
    const children = refs.slice(1, -1).map((ref) => ({
      name: fields.sizedText(4),
      metadata: this.metadata(fields, fields.uint(1), 4),
      ref,
    }));
    return { properties: await this.compound(refs[0]), children };
  }

  /** The properties inside a compound; none if it is absent or is not a compound. */
  async members(property: StoredProperty | undefined): Promise<StoredProperty[]> {
    return property?.kind === 'compound' ? this.compound(property.ref) : [];
  }

  sampling({ samplingIndex }: StoredSamples): TimeSampling {
    if (samplingIndex >= this.samplings.length) throw this.damage('a property has no sample times');
    return this.samplings[samplingIndex];
  }

  /** The length of each distinct sample of an array, from the sizes of its nodes alone. */
  async arrayLengths(property: StoredSamples, elementBytes: number): Promise<number[]> {
    const lengths: number[] = [];
    for (const ref of new Set(await this.sampleRefs(property))) {
      const size = await this.ogawa.dataSize(ref);
      const length = size === 0 ? 0 : (size - KEY_BYTES) / elementBytes;
      if (length < 0 || !Number.isInteger(length)) throw this.damage('a sample ends in the middle of a value');
      lengths.push(length);
    }
    return lengths;
  }

  /** The bytes of each stored sample. Samples that share a node share one array. */
  async storedValues(property: StoredSamples): Promise<Uint8Array[]> {
    const stored: Uint8Array[] = [];
    for (const ref of await this.sampleRefs(property)) {
      const values = this.sampleValues.get(ref) ?? (await this.ogawa.sample(ref)).subarray(KEY_BYTES);
      this.sampleValues.set(ref, values);
      stored.push(values);
    }
    return stored;
  }

  async firstString(property: StoredSamples): Promise<string> {
    const [ref] = await this.sampleRefs(property);
    return ref === undefined ? '' : decodeText((await this.ogawa.data(ref)).subarray(KEY_BYTES, -1));
  }

  private async sampleRefs({ kind, ref, samples }: StoredSamples): Promise<NodeRef[]> {
    const children = await this.ogawa.group(ref);
    const refs = kind === 'array' ? children.filter((_, index) => index % 2 === 0) : children;
    if (refs.length > samples || (refs.length === 0 && samples > 0)) {
      throw this.damage('a property does not hold the samples that it declares');
    }
    return refs;
  }

  private async compound(compoundRef: NodeRef): Promise<StoredProperty[]> {
    const refs = await this.ogawa.group(compoundRef);
    if (refs.length === 0) return [];
    const block = await this.ogawa.data(refs[refs.length - 1]);
    const fields = this.ogawa.fields(block);
    return refs.slice(0, -1).map((ref) => {
      const start = block.length - fields.remaining;
      const header = decodePropertyHeader(fields, (index, lengthBytes) => this.metadata(fields, index, lengthBytes));
      if (!header) throw this.damage('a property is of no known type');
      if (header.kind === 'compound') return { ...header, ref };
      return { ...header, ref, firstChange: firstChangeOf(this.ogawa.fields(block.subarray(start))) };
    });
  }

  private metadata(fields: RecordReader, index: number, lengthBytes: UintBytes): Metadata {
    if (index === INLINE_METADATA) return parseMetadata(fields.sizedText(lengthBytes));
    if (index >= this.metadataTable.length) throw this.damage('a header refers to metadata that is missing');
    return this.metadataTable[index];
  }
}
