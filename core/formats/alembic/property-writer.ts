import { bytesOf, sameBytes } from '../arrays';
import { contentKey, loadContentKey } from '../content-key';
import { joinBytes, u64 } from '../records';
import { EMPTY_DATA, type NodeRef } from './ogawa';
import type { OgawaWriter } from './ogawa-writer';
import { encodePropertyHeader, type PropertyDeclaration } from './property-header';
import { encodeTimeSampling, type TimeSampling } from './time-sampling';

/** A property or object once it is in the file: what its parent needs to list it. */
export interface Written {
  ref: NodeRef;
  header: Uint8Array;
  hash: Uint8Array;
}

/** Streams the samples of one property, and keeps only a reference to each. */
export class PropertyWriter {
  private readonly refs: NodeRef[] = [];
  /** A reader works out the length of a list of numbers from its size, so only strings store their dimensions. */
  private readonly dimensions = new Map<NodeRef, NodeRef>();
  private lastKey: Uint8Array = new Uint8Array();
  private hashOfKeys: Uint8Array = new Uint8Array();
  private constant = true;

  constructor(
    private readonly ogawa: OgawaWriter,
    private readonly declaration: PropertyDeclaration,
    private readonly sampling: TimeSampling,
    readonly samplingIndex: number,
  ) {}

  /** A constant property stores one sample, however many it was given. */
  get storedSamples(): number {
    return this.constant ? Math.min(1, this.refs.length) : this.refs.length;
  }

  /** Null repeats the previous sample, and stores only a reference to it. */
  async addSample(values: ArrayBufferView | null, knownKey?: Uint8Array): Promise<void> {
    await loadContentKey();
    const bytes = values && bytesOf(values);
    const key = bytes ? (knownKey ?? contentKey(bytes)) : this.lastKey;
    if (!bytes || sameBytes(this.lastKey, key)) {
      this.refs.push(this.refs[this.refs.length - 1]);
    } else {
      this.constant = this.refs.length === 0;
      const ref = bytes.length === 0 ? EMPTY_DATA : await this.ogawa.addData(key, bytes);
      this.refs.push(ref);
      // Each string ends with a zero byte.
      if (this.declaration.type === 'string')
        this.dimensions.set(ref, await this.ogawa.addData(u64(bytes.filter((byte) => byte === 0).length)));
    }
    this.lastKey = key;
    this.hashOfKeys = contentKey(joinBytes([this.hashOfKeys, key]));
  }

  async close(): Promise<Written> {
    await loadContentKey();
    const { declaration, constant, samplingIndex } = this;
    const stored = this.refs.slice(0, this.storedSamples);
    // An array sample is followed by its dimensions.
    const children =
      declaration.kind === 'array' ? stored.flatMap((ref) => [ref, this.dimensions.get(ref) ?? EMPTY_DATA]) : stored;
    const header = encodePropertyHeader({ ...declaration, samples: this.refs.length, constant, samplingIndex });
    return {
      ref: await this.ogawa.addGroup(children),
      header,
      hash: contentKey(joinBytes([header, encodeTimeSampling(this.sampling), this.hashOfKeys])),
    };
  }
}
