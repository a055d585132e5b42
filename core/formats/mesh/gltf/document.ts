import { type Document, type GLTF, Logger, PlatformIO } from '@gltf-transform/core';
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMeshQuantization,
} from '@gltf-transform/extensions';
import { SiltError } from '../../../errors';
import type { ReadSibling } from '..';
import { openContainer } from './container';
import { validate } from './validate';

const EXTENSIONS = [EXTMeshGPUInstancing, EXTMeshoptCompression, KHRDracoMeshCompression, KHRMeshQuantization];
const ONLY_APPEARANCE = /^[A-Za-z\d]+_(materials?|textures?|lights?|techniques|xmp)(_|$)/;

/** Works on the bytes that it is handed, and can reach neither disk nor network. */
class MemoryIO extends PlatformIO {
  protected readURI(): never {
    throw new SiltError('it refers to data outside itself');
  }

  protected resolve(_base: string, path: string): string {
    return path;
  }

  protected dirname(): string {
    return '';
  }
}

/** Geometry, nodes, skins and animation, checked and decompressed. */
export async function loadDocument(bytes: Uint8Array, readSibling: ReadSibling): Promise<Document> {
  const container = await openContainer(bytes, readSibling);
  dropAppearance(container.json);
  const { extensionsRequired = [], extensionsUsed = [] } = container.json;
  const unknown = extensionsRequired.find((name) => !EXTENSIONS.some((known) => known.EXTENSION_NAME === name));
  if (unknown) throw new SiltError(`it needs the extension ${unknown}, so export it again without that`);
  validate(container);

  const io = new MemoryIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(EXTENSIONS);
  if (extensionsUsed.includes(KHRDracoMeshCompression.EXTENSION_NAME)) {
    const { dracoDecoder } = await import('./draco-decoder');
    io.registerDependencies({ 'draco3d.decoder': await dracoDecoder });
  }
  if (extensionsUsed.includes(EXTMeshoptCompression.EXTENSION_NAME)) {
    const { MeshoptDecoder } = await import('meshoptimizer/decoder');
    await MeshoptDecoder.ready;
    io.registerDependencies({ 'meshopt.decoder': MeshoptDecoder });
  }
  return io.readJSON(container);
}

/** Keeps only the names of materials, so that a missing texture or an exotic shader cannot stop the geometry loading. */
function dropAppearance(json: GLTF.IGLTF): void {
  json.images = [];
  json.textures = [];
  const listed = Array.isArray(json.materials) ? json.materials : [];
  const materials = listed.map((material, index) => ({ name: nameIn(material) || `material${index}` }));
  json.materials = materials;
  json.extensionsRequired = json.extensionsRequired?.filter((name) => !ONLY_APPEARANCE.test(name));
  for (const primitive of (json.meshes ?? []).flatMap((mesh) => mesh.primitives)) {
    if (!Number.isInteger(primitive.material) || !materials[primitive.material ?? -1]) primitive.material = undefined;
  }
  for (const node of json.nodes ?? []) node.name = nameIn(node) || nameIn(json.meshes?.[node.mesh ?? -1]);
}

function nameIn(item: { name?: unknown } | undefined): string {
  return typeof item?.name === 'string' ? item.name : '';
}
