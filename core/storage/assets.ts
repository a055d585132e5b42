/** Reads the files that a scene refers to. */
export interface AssetReader {
  /** A string that changes whenever the file does, or null if it cannot be read. */
  stamp(path: string): Promise<string | null>;
  /** Refuses a file that is larger than a mesh may be. */
  read(path: string): Promise<Uint8Array>;
}
