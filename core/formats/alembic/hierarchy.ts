import type { ArchiveReader, StoredObject, StoredProperty } from './archive-reader';
import type { Metadata } from './metadata';
import type { NodeRef } from './ogawa';

// Instances of instances multiply, so a small file can stand for any number of objects.
const MAX_OBJECTS = 250_000;
const MAX_PATH_CHARACTERS = 4096;

export interface AlembicObject {
  name: string;
  metadata: Metadata;
  properties: StoredProperty[];
  children: AlembicObject[];
  /** For an instance, the path of the object that it stands for. */
  instanceOf: string | null;
}

export interface PlacedObject {
  path: string;
  /** Shared between an original and its instances. */
  object: AlembicObject;
  instanceOf: string | null;
}

/** Every object below the top, depth first, with each instance replaced by what it stands for. */
export async function listObjects(archive: ArchiveReader): Promise<PlacedObject[]> {
  const { top, byPath } = await readTree(archive);
  const placed: PlacedObject[] = [];
  const ancestors = new Set<AlembicObject>();

  function placeChildren(parent: AlembicObject, parentPath: string): void {
    if (ancestors.has(parent)) throw archive.damage('an instance contains itself');
    ancestors.add(parent);
    for (const child of parent.children) {
      const { instanceOf } = child;
      const object = instanceOf === null ? child : byPath.get(instanceOf);
      if (!object || object.instanceOf !== null) throw archive.damage('the original of an instance is missing');
      const path = `${parentPath}/${child.name}`;
      checkLimits(archive, placed.length, path);
      placed.push({ path, object, instanceOf });
      placeChildren(object, path);
    }
    ancestors.delete(parent);
  }

  placeChildren(top, '');
  return placed;
}

async function readTree(archive: ArchiveReader): Promise<{ top: AlembicObject; byPath: Map<string, AlembicObject> }> {
  const byPath = new Map<string, AlembicObject>();
  const visited = new Set<NodeRef>();

  async function read(stored: StoredObject, path: string): Promise<AlembicObject> {
    if (visited.has(stored.ref)) throw archive.damage('its objects form a loop');
    checkLimits(archive, byPath.size, path);
    visited.add(stored.ref);

    const { name, metadata } = stored;
    const { properties, children } = await archive.contents(stored);
    const instanceOf = metadata.isInstance === '1' ? await instanceSource(archive, properties) : null;
    const object: AlembicObject = { name, metadata, properties, children: [], instanceOf };
    if (path) byPath.set(path, object);
    for (const child of children) object.children.push(await read(child, `${path}/${child.name}`));
    return object;
  }

  return { top: await read(archive.top, ''), byPath };
}

async function instanceSource(archive: ArchiveReader, properties: StoredProperty[]): Promise<string> {
  const source = properties.find(({ name }) => name === '.instanceSource');
  if (source?.kind !== 'scalar') throw archive.damage('an instance does not name its original');
  return archive.firstString(source);
}

function checkLimits(archive: ArchiveReader, objectsSoFar: number, path: string): void {
  if (objectsSoFar >= MAX_OBJECTS) {
    throw archive.refusal(`has more than the ${MAX_OBJECTS.toLocaleString('en-US')} objects that Silt reads`);
  }
  if (path.length > MAX_PATH_CHARACTERS) {
    throw archive.refusal(`has an object whose path is longer than ${MAX_PATH_CHARACTERS} characters`);
  }
}
