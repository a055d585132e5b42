import type { ByteSink } from '../formats/sink';
import type { OutputWriter, PendingFile } from '../storage/outputs';

/** The files of one export. None appears under its name until all are complete and flushed to the disk. */
export class OutputSet {
  private readonly files = new Map<string, PendingFile>();

  constructor(private readonly outputs: OutputWriter) {}

  async create(path: string): Promise<ByteSink> {
    const file = await this.outputs.create(path);
    this.files.set(path, file);
    return file;
  }

  /** Returns the paths. */
  async commit(signal?: AbortSignal): Promise<string[]> {
    for (const file of this.files.values()) {
      await file.prepare();
      signal?.throwIfAborted();
    }
    await this.outputs.commitTogether([...this.files.values()]);
    return [...this.files.keys()];
  }

  async discard(): Promise<void> {
    for (const file of [...this.files.values()].reverse()) await file.discard();
  }
}
