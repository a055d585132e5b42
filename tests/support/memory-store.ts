/** The part of a `CacheStore` that one bake at a time needs. It evicts nothing, so it needs no locks. */
export class MemoryStore {
  readonly entries = new Map<string, Uint8Array>();

  async list(key: string) {
    return [...this.entries.keys()]
      .filter((path) => path.startsWith(`${key}/`))
      .map((path) => path.slice(key.length + 1));
  }

  async read(key: string, name: string) {
    const bytes = this.entries.get(`${key}/${name}`);
    return bytes ? new Uint8Array(bytes) : null;
  }

  async readPart(key: string, name: string, offset: number, length: number, spare?: ArrayBuffer) {
    const part = this.entries.get(`${key}/${name}`)?.subarray(offset, offset + length);
    if (!part) return null;
    const bytes =
      spare?.byteLength >= part.length ? new Uint8Array(spare, 0, part.length) : new Uint8Array(part.length);
    bytes.set(part);
    return bytes;
  }

  async write(key: string, name: string, bytes: Uint8Array) {
    this.entries.set(`${key}/${name}`, bytes);
  }

  async remove(key: string, name: string) {
    this.entries.delete(`${key}/${name}`);
  }

  async lock() {
    return true;
  }

  async protect() {}

  async finish() {}
}
