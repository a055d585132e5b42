import { SiltError } from '../../core/errors';
import { MESH_EXTENSIONS } from '../../core/formats/mesh';
import { SCENE_EXTENSION } from '../../core/scene/document';
import { placeForChain } from '../graph/placement';
import { bridge, host } from '../platform';
import { chooseFile } from '../state/dialogs';
import { currentScene } from '../state/document';
import { refresh } from './evaluation';
import { openPath, stemOf, workingFolder } from './files';
import { createNode, takenBoxes } from './nodes';
import { frameEverything, updatePicture } from './pictures';

async function addMesh(path: string): Promise<void> {
  createNode('meshFile', placeForChain(currentScene(), takenBoxes()), {
    name: stemOf(path).trim() || 'mesh',
    params: { path, restOnGround: true },
  });
  await refresh();
  await updatePicture();
  frameEverything();
}

export async function importMesh(): Promise<void> {
  const defaultPath = await workingFolder();
  const path = await chooseFile({ mode: 'open', title: 'Import mesh', defaultPath, extensions: [...MESH_EXTENSIONS] });
  if (path) await addMesh(path);
}

export async function receiveFile(file: File): Promise<void> {
  const name = file.name.toLowerCase();
  const path = bridge?.pathOfFile(file);
  if (MESH_EXTENSIONS.some((extension) => name.endsWith(extension))) {
    await addMesh(path || (await host.importAsset(file.name, new Uint8Array(await file.arrayBuffer()))));
  } else if (!name.endsWith(SCENE_EXTENSION)) {
    throw new SiltError(
      `${file.name} is not a mesh or a scene that Silt reads (${[...MESH_EXTENSIONS, SCENE_EXTENSION].join(', ')}).`,
    );
  } else if (path) {
    await openPath(path);
  } else {
    throw new SiltError(
      `A browser does not say where ${file.name} is, so its meshes could not be found: use File > Open.`,
    );
  }
}
