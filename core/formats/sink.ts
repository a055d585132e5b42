/** Where a writer streams a file's bytes. Await each call before making the next. */
export interface ByteSink {
  /** Writes at a byte offset, which may be past 4 GiB. Once that is done, the bytes are the caller's to change. */
  write(bytes: Uint8Array, offset: number): Promise<void>;
}
