import type { ByteSink } from '../formats/sink';
import type { OutputWriter, PendingFile } from '../host/contract';

/** About two frames of a million particles. */
const MOST_WAITING_BYTES = 64 * 2 ** 20;
const MOST_WAITING_WRITES = 16;

/** The files of one export. They are written in the background, and none appears until all are whole. */
export class OutputSet {
  private readonly files = new Map<string, PendingFile>();
  /** Each write follows the one before, and fails if that one did. */
  private latest: Promise<void> = Promise.resolve();
  private readonly waiting: { size: number; done: Promise<void> }[] = [];

  constructor(private readonly outputs: OutputWriter) {}

  async create(path: string): Promise<ByteSink> {
    const file = await this.outputs.create(path);
    this.files.set(path, file);
    return { write: (bytes, offset) => this.enqueue(bytes.length, () => file.write(bytes, offset)) };
  }

  /** Returns the paths. */
  async commit(signal?: AbortSignal): Promise<string[]> {
    await this.latest;
    signal?.throwIfAborted();
    for (const file of this.files.values()) await file.commit();
    return [...this.files.keys()];
  }

  async discard(): Promise<void> {
    await this.latest.catch(() => undefined);
    for (const file of [...this.files.values()].reverse()) await file.discard();
  }

  private async enqueue(size: number, write: () => Promise<void>): Promise<void> {
    this.latest = this.latest.then(write);
    // The failure is thrown to whoever waits next.
    this.latest.catch(() => undefined);
    this.waiting.push({ size, done: this.latest });
    while (this.waiting.length > MOST_WAITING_WRITES || this.waitingBytes() > MOST_WAITING_BYTES) {
      await this.waiting.shift()?.done;
    }
  }

  private waitingBytes(): number {
    return this.waiting.reduce((sum, { size }) => sum + size, 0);
  }
}
