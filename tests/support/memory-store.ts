import type { CacheStore } from '../../core/host/contract';

export class MemoryStore implements CacheStore {
  readonly entries = new Map<string, Uint8Array>();

  async list(key: string) {
    return [...this.entries.keys()]
      .filter((path) => path.startsWith(`${key}/`))
      .map((path) => path.slice(key.length + 1));
  }

  async read(key: string, name: string) {
    return this.entries.get(`${key}/${name}`) ?? null;
  }

  async write(key: string, name: string, bytes: Uint8Array) {
    this.entries.set(`${key}/${name}`, bytes);
  }

  async remove(key: string, name: string) {
    this.entries.delete(`${key}/${name}`);
  }
}
