import { SiltError } from '../../../errors';
import { decodeLeniently } from '../../text';
import { printable, quoted } from '../lines';
import { isBinaryFbx, parseBinary } from './binary';
import { childOf, childrenOf, type FbxRecord, type FbxValue, fieldOf } from './record';
import { parseText } from './text';

const OLDEST_VERSION = 7000;

export type Properties = Map<string, FbxValue[]>;

export interface FbxObject {
  /** Such as "Model" or "Deformer". */
  type: string;
  /** Such as "Mesh" or "Skin". */
  subtype: string;
  name: string;
  record: FbxRecord;
  properties: Properties;
  /** The defaults for its type. */
  template?: Properties;
  /** What is connected into it, and for each the property that it drives, if any. */
  sources: { object: FbxObject; property?: string }[];
  targets: FbxObject[];
}

export interface FbxDocument {
  objects: FbxObject[];
  settings: Pick<FbxObject, 'properties' | 'template'>;
  ticksPerSecond: number;
}

export function loadDocument(bytes: Uint8Array): FbxDocument {
  const root = parse(bytes);
  const [stored, connections] = ['Objects', 'Connections'].map((name) => childOf(root, name));
  if (!stored || !connections) throw new SiltError('it is cut short before its objects are connected');
  const templates = new Map(
    childrenOf(childOf(root, 'Definitions'), 'ObjectType').map((type) => [
      type.values[0],
      propertiesOf(childOf(type, 'PropertyTemplate')),
    ]),
  );
  const objects = new Map<string, FbxObject>();
  for (const record of stored.children) {
    const [id, name = '', subtype = ''] = record.values.map(String);
    objects.set(id, {
      type: record.name,
      subtype,
      // The binary form has "name\0\1Class" and the text form "Class::name".
      name: printable(name.includes('\0') ? name.split('\0')[0] : name.replace(/^\w*::/, '')),
      record,
      properties: propertiesOf(record),
      template: templates.get(record.name),
      sources: [],
      targets: [],
    });
  }
  for (const { values } of connections.children) {
    const [kind, from, to, property] = values.map(String);
    const [object, target] = [objects.get(from), objects.get(to)];
    if (!object || !target || (kind !== 'OO' && kind !== 'OP')) continue;
    target.sources.push({ object, property: kind === 'OP' ? property : undefined });
    if (kind === 'OO') object.targets.push(target);
  }
  return {
    objects: [...objects.values()],
    settings: { properties: propertiesOf(childOf(root, 'GlobalSettings')) },
    ticksPerSecond: ticksPerSecondOf(root),
  };
}

/** The objects of a type that belong to this one. */
export function sourcesOf({ sources }: FbxObject, type: string, subtype?: string): FbxObject[] {
  return sources
    .filter(({ object, property }) => !property && object.type === type && (!subtype || object.subtype === subtype))
    .map(({ object }) => object);
}

/** A property's numbers, as many as `fallback` has. */
export function numbersOf(owner: FbxDocument['settings'], name: string, fallback: number[]): number[] {
  const values = owner.properties.get(name) ?? owner.template?.get(name);
  if (!values) return fallback;
  const numbers = values.map(Number);
  if (numbers.length !== fallback.length || !numbers.every(Number.isFinite)) {
    throw new SiltError(`its property ${quoted(name)} is not ${fallback.length === 1 ? 'a number' : 'three numbers'}`);
  }
  return numbers;
}

export function numberOf(owner: FbxDocument['settings'], name: string, fallback: number): number {
  return numbersOf(owner, name, [fallback])[0];
}

function parse(bytes: Uint8Array): FbxRecord {
  const { version, root } = isBinaryFbx(bytes) ? parseBinary(bytes) : parseAsText(decodeLeniently(bytes));
  if (version < OLDEST_VERSION) {
    throw new SiltError(`it is FBX version ${version / 1000}, so export it again as FBX 2011 or later`);
  }
  return root;
}

function parseAsText(text: string): { version: number; root: FbxRecord } {
  if (text.startsWith('Kaydara')) throw new SiltError('it is a binary file that was saved again as text');
  if (!text.includes('FBXHeaderExtension')) throw new SiltError('it is not an FBX file');
  const root = parseText(text);
  return { version: Number(fieldOf(childOf(root, 'FBXHeaderExtension'), 'FBXVersion')), root };
}

/** Each is its name, two words for its type, its flags, and then its values. */
function propertiesOf(record: FbxRecord | undefined): Properties {
  const entries = childOf(record, 'Properties70')?.children ?? [];
  return new Map(entries.map(({ values }) => [String(values[0]), values.slice(4)]));
}

/** Since FBX 2019 a header may choose a second unit of time. The code 127 keeps the first. */
function ticksPerSecondOf(root: FbxRecord): number {
  const code = fieldOf(childOf(childOf(root, 'FBXHeaderExtension'), 'OtherFlags'), 'TCDefinition');
  return code === undefined || Number(code) === 127 ? 46_186_158_000 : 141_120_000;
}
