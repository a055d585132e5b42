/** Where a writer streams a file's bytes. Await each call before making the next. */
export interface ByteSink {
  /** Writes at a byte offset, which may be past 4 GiB. The sink may hold on to the bytes, so leave them unchanged. */
  write(bytes: Uint8Array, offset: number): Promise<void>;
}
