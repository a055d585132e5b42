import { GLB_BUFFER, type GLTF, type JSONDocument } from '@gltf-transform/core';
import { messageOf, SiltError } from '../../../errors';
import { lineOfJsonError } from '../../json';
import { decodeLeniently, GARBLED } from '../../text';
import type { ReadSibling } from '..';
import { quoted } from '../lines';

const GLB_MAGIC = 'glTF';
const HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
const BINARY_CHUNK = 0x004e4942;
const LONGEST_SEARCHED = 8 * 2 ** 20;

/** The JSON of a .gltf or .glb file and the bytes of its buffers. Images are never opened. */
export async function openContainer(bytes: Uint8Array, readSibling: ReadSibling): Promise<JSONDocument> {
  const isBinary = String.fromCharCode(...bytes.subarray(0, GLB_MAGIC.length)) === GLB_MAGIC;
  const { text, binary } = isBinary ? splitChunks(bytes) : { text: bytes, binary: undefined };
  const json = parseJson(text);
  const resources: JSONDocument['resources'] = binary ? { [GLB_BUFFER]: new Uint8Array(binary) } : {};
  for (const [index, buffer] of (json.buffers ?? []).entries()) {
    if (buffer.uri === undefined) continue;
    const content = await readBuffer(buffer.uri, readSibling);
    // Under a plain key, the library has no address to resolve.
    buffer.uri = `buffer${index}`;
    resources[buffer.uri] = new Uint8Array(content);
  }
  return { json, resources };
}

function splitChunks(bytes: Uint8Array): { text: Uint8Array; binary?: Uint8Array } {
  if (bytes.length < HEADER_BYTES + CHUNK_HEADER_BYTES) throw new SiltError('it is cut short within its header');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(4, true);
  if (version !== 2) throw new SiltError(`it is glTF version ${version}, not 2`);
  const length = view.getUint32(8, true);
  if (length > bytes.length) throw new SiltError(`it is cut short, with ${bytes.length} of ${length} bytes`);
  const chunkAt = (offset: number): Uint8Array => {
    const end = offset + CHUNK_HEADER_BYTES + view.getUint32(offset, true);
    if (end > length) throw new SiltError('a chunk runs past the end of the file');
    return bytes.subarray(offset + CHUNK_HEADER_BYTES, end);
  };
  const text = chunkAt(HEADER_BYTES);
  const next = HEADER_BYTES + CHUNK_HEADER_BYTES + text.length;
  const hasBinary = next + CHUNK_HEADER_BYTES <= length && view.getUint32(next + 4, true) === BINARY_CHUNK;
  return { text, binary: hasBinary ? chunkAt(next) : undefined };
}

function parseJson(bytes: Uint8Array): GLTF.IGLTF {
  const text = decodeLeniently(bytes);
  let json: GLTF.IGLTF | null;
  try {
    json = JSON.parse(text);
  } catch (error) {
    // Finding the line parses the text many times over.
    const place = text.length <= LONGEST_SEARCHED ? ` at line ${lineOfJsonError(text, error)}` : '';
    throw new SiltError(`its JSON is cut short or malformed${place}`);
  }
  if (!json?.asset?.version) throw new SiltError('it is JSON but not glTF');
  if (json.asset.version !== '2.0')
    throw new SiltError(`it is glTF version ${quoted(`${json.asset.version}`)}, not 2.0`);
  return json;
}

async function readBuffer(uri: string, readSibling: ReadSibling): Promise<Uint8Array> {
  if (/^data:/i.test(uri)) return decodeDataUri(uri);
  const path = unescaped(uri).replaceAll('\\', '/');
  if (/^([a-z][a-z\d+.-]*:|\/)/i.test(path)) {
    throw new SiltError(`its buffer ${quoted(uri)} is not a relative path, and nothing is fetched from elsewhere`);
  }
  if (path.includes(GARBLED)) throw new SiltError(`the name of its buffer ${quoted(uri)} is not in UTF-8`);
  try {
    return await readSibling(path);
  } catch (error) {
    throw new SiltError(`its buffer ${path} could not be opened (${messageOf(error).replace(/\.$/, '')})`);
  }
}

export function decodeDataUri(uri: string): Uint8Array {
  const start = /^data:[^,]*;base64,/i.exec(uri)?.[0].length;
  if (!start) throw new SiltError('an embedded buffer is not in base64');
  const characters = atob(uri.slice(start));
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

/** Some exporters leave a literal percent sign unescaped. */
function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
