import { isAbsolute } from 'node:path';
import { SiltError } from '../../core/errors';
import { EXPORT_EXTENSIONS } from '../../core/export';
import { OUTPUT_EXTENSIONS } from '../../core/export/output-extensions';
import { MESH_EXTENSIONS } from '../../core/formats/mesh';
import type { Host } from '../../core/host/contract';
import { SCENE_EXTENSION } from '../../core/scene/document';
import { hasExtension } from '../disk/paths';

/** A glTF file may keep its buffers beside it. */
const ASSET_EXTENSIONS = [...MESH_EXTENSIONS, '.bin', '.glbin', '.glbuf'];

function absolute(path: string): string {
  if (!isAbsolute(path)) throw new SiltError(`${JSON.stringify(path)} is not an absolute path.`);
  return path;
}

function ofKind(path: string, kind: string, extensions: readonly string[], named = extensions): string {
  if (hasExtension(path, extensions)) return path;
  throw new SiltError(`${path} is not ${kind}: its name must end in ${named.join(' or ')}.`);
}

/** Limits the page to reading meshes and scenes, and writing scenes, exports, playblasts, the cache and the profile. */
export function restrictToPage(host: Host): Host {
  const scene = (path: string): string => ofKind(absolute(path), 'a scene', [SCENE_EXTENSION]);
  const asset = (path: string): string => ofKind(path, 'a mesh that Silt reads', ASSET_EXTENSIONS, MESH_EXTENSIONS);
  return {
    startup: host.startup,
    cache: host.cache,
    profile: host.profile,
    assets: {
      // Outputs may be stamped too, to detect an export that would overwrite an input mesh through another path.
      stamp: async (path) => host.assets.stamp(hasExtension(absolute(path), OUTPUT_EXTENSIONS) ? path : asset(path)),
      read: async (path) => host.assets.read(asset(absolute(path))),
    },
    outputs: {
      create: async (path) =>
        host.outputs.create(ofKind(absolute(path), 'an export', OUTPUT_EXTENSIONS, EXPORT_EXTENSIONS)),
      commitTogether: (files) => host.outputs.commitTogether(files),
    },
    openScene: async (path) => host.openScene(scene(path)),
    saveScene: async (path, content) => host.saveScene(scene(path), content),
    importAsset: async (fileName, bytes) => host.importAsset(asset(fileName), bytes),
    listFolder: async (path) => host.listFolder(absolute(path)),
    locate: async (baseFolder, path) => host.locate(absolute(baseFolder), path),
  };
}
