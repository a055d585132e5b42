/** Random access to a file's bytes, for readers that need only parts of a large file. */
export interface ByteSource {
  size: number;
  /** Reads from a byte offset, which may be past 4 GiB. */
  read(offset: number, length: number): Promise<Uint8Array>;
}
