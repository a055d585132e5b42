import type { ByteSink } from '../formats/sink';
import type { OutputWriter, PendingFile } from '../host/contract';

export interface Outputs<File extends PendingFile = PendingFile> extends OutputWriter {
  create(path: string): Promise<File>;
  /** Commits all of these prepared files or none. Without it they are committed one by one. */
  commitTogether?(files: File[]): Promise<void>;
}

/** The files of one export. None appears until all are whole and on the disk. */
export class OutputSet {
  private readonly files = new Map<string, PendingFile>();

  constructor(private readonly outputs: Outputs) {}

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
    if (this.outputs.commitTogether) await this.outputs.commitTogether([...this.files.values()]);
    else for (const file of this.files.values()) await file.commit();
    return [...this.files.keys()];
  }

  async discard(): Promise<void> {
    for (const file of [...this.files.values()].reverse()) await file.discard();
  }
}
