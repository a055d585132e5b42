import { randomUUID } from 'node:crypto';
import { SiltError } from '../../core/errors';
import { createQueue } from '../../core/queue';
import type { OutputWriter, PendingFile } from '../../core/storage/outputs';

/** The files that the page is writing, by the id that the page was given for each. */
export class PendingOutputs {
  private readonly files = new Map<string, PendingFile>();
  private readonly enqueue = createQueue();

  constructor(private readonly outputs: OutputWriter) {}

  async create(path: string): Promise<string> {
    const id = randomUUID();
    this.files.set(id, await this.outputs.create(path));
    return id;
  }

  file(id: string): PendingFile {
    const file = this.files.get(id);
    if (!file) throw new SiltError('That export is no longer in progress.');
    return file;
  }

  commit(ids: string[]): Promise<void> {
    return this.enqueue(async () => {
      await this.outputs.commitTogether([...new Set(ids)].map((id) => this.file(id)));
      for (const id of ids) this.files.delete(id);
    });
  }

  async discard(id: string): Promise<void> {
    await this.files.get(id)?.discard();
    this.files.delete(id);
  }

  /**
   * Discards unfinished files, but first waits for any commit in progress, or a sequence could be left half replaced.
   */
  close(): Promise<void> {
    return this.enqueue(async () => {
      for (const id of [...this.files.keys()].reverse()) await this.discard(id);
    });
  }
}
