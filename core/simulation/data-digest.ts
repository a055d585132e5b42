import { sha256, toHex } from '../digest';

const DIGEST_LENGTH = 24;
/** A track's signature stands for these. */
const TRACK_FUNCTIONS = ['at', 'until'];

/** A plan's typed arrays are never modified, and most survive an edit, so each is hashed only once. */
const arrayDigests = new WeakMap<ArrayBufferView, Promise<string>>();

function digestOfArray(array: ArrayBufferView): Promise<string> {
  const digest = arrayDigests.get(array) ?? sha256(array).then(toHex);
  arrayDigests.set(array, digest);
  return digest;
}

function refuse(kind: string, path: string): never {
  throw new TypeError(`Cannot hash the ${kind} at ${path}: use plain data, a typed array or a track.`);
}

/** An object's or array's own members, once it is certain that they are all there is to it. */
function membersOf(value: object, path: string): [name: string, member: unknown][] {
  const isArray = Array.isArray(value);
  if (Object.getPrototypeOf(value) !== (isArray ? Array : Object).prototype)
    refuse(value.constructor?.name ?? 'object without a prototype', path);
  const keys = Reflect.ownKeys(value).filter((key) => !(isArray && key === 'length'));
  if (isArray && (keys.length !== value.length || keys.some((key, index) => key !== String(index))))
    refuse('array with holes or named members', path);
  return keys.map((key) => {
    if (typeof key === 'symbol') refuse('symbol key', path);
    const property = Object.getOwnPropertyDescriptor(value, key) ?? {};
    return 'value' in property ? [key, property.value] : refuse('getter', `${path}.${key}`);
  });
}

/**
 * Hashes plain data and typed arrays by content, and a track by its signature. It throws on anything else, because a
 * part that it skipped could change and leave stale frames in the cache. The order of an object's keys does not count,
 * and the number -0 counts as 0, because saving a scene makes it so.
 */
export async function digestOf(data: unknown): Promise<string> {
  const arrays: Promise<string>[] = [];
  const ancestors = new Set<object>();

  const describe = (value: unknown, path: string): string => {
    if (typeof value === 'string') return JSON.stringify(value);
    if (value === undefined || value === null || typeof value === 'number' || typeof value === 'boolean')
      return String(value);
    if (typeof value !== 'object') refuse(typeof value, path);
    if (ArrayBuffer.isView(value))
      return `${Object.prototype.toString.call(value)}#${arrays.push(digestOfArray(value))}`;
    if (ancestors.has(value)) refuse('circular reference', path);
    ancestors.add(value);
    const text = describeMembers(value, path);
    ancestors.delete(value);
    return text;
  };

  const describeMembers = (value: object, path: string): string => {
    const members = membersOf(value, path);
    if (Array.isArray(value)) return `[${members.map(([index, item]) => describe(item, `${path}[${index}]`))}]`;
    const isTrack = 'signature' in value && 'at' in value && 'moving' in value;
    const texts = members
      .filter(([name, member]) => member !== undefined && !(isTrack && TRACK_FUNCTIONS.includes(name)))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, member]) => `${JSON.stringify(name)}:${describe(member, `${path}.${name}`)}`);
    return `${isTrack ? 'Track' : ''}{${texts}}`;
  };

  const text = describe(data, 'data') + (await Promise.all(arrays)).join();
  return toHex(await sha256(new TextEncoder().encode(text))).slice(0, DIGEST_LENGTH);
}
