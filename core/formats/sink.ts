/** Where a writer streams a file's bytes. Await each call before making the next. */
export interface ByteSink {
  /** Writes at a byte offset, which may be past 4 GiB. Once it resolves, the caller may reuse the bytes. */
  write(bytes: Uint8Array, offset: number): Promise<void>;
}
