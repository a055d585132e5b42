import type { ByteSink } from '../formats/sink';

/** A file that appears under its name whole or not at all. It holds no descriptor between writes. */
export interface PendingFile extends ByteSink {
  /** Does all that `commit` does short of replacing the file. */
  prepare(): Promise<void>;
  commit(): Promise<void>;
  /** Removes what was written, and the folders that were made for it if they are empty. Never fails. */
  discard(): Promise<void>;
}

export interface OutputWriter<File extends PendingFile = PendingFile> {
  /** Makes missing folders, and fails at once if the file could not be written. */
  create(path: string): Promise<File>;
  /** Commits all of these files or none. */
  commitTogether(files: File[]): Promise<void>;
}
