import { SiltError } from '../../core/errors';
import { MESH_EXTENSIONS } from '../../core/formats/mesh';
import { mainNodeOf, type Recipe } from '../../core/nodes/recipes';
import { findSolver } from '../../core/nodes/roles';
import { SCENE_EXTENSION, type Scene } from '../../core/scene/document';
import { assetPathsOf, mapAssetPaths, setParams } from '../../core/scene/edits';
import { addChain, starterScene } from '../../core/scene/starter';
import { fileNameOf } from '../../core/wording';
import { boxesOf, placeForChain } from '../graph/placement';
import { bridge, engine, host } from '../platform';
import { chooseFile, useDialogs } from '../state/dialogs';
import { beginGesture, currentScene, edit, select, showScene } from '../state/document';
import { frameGraph, useGraph } from '../state/graph';
import { tellError } from '../state/messages';
import { frameEverything } from '../viewport/framing';
import { refresh } from './evaluation';
import { folderOf, mayDiscard, openPath, workingFolder } from './files';
import { withSolver } from './nodes';
import { updateViewport } from './viewport-frames';

/** Materials, buffers and textures, which often get dropped along with a mesh. */
const SIDECAR = /\.(mtl|bin|png|jpe?g|tga|tiff?|exr|webp|ktx2)$/i;

export interface MeshImport {
  /** From the Mesh File to the node that feeds the Solver. */
  chain: Recipe[];
  spacing?: number;
  startsAfresh: boolean;
}

export async function addMesh({ chain, spacing, startsAfresh }: MeshImport): Promise<void> {
  if (startsAfresh && !(await mayDiscard())) return;
  if (startsAfresh) showScene(starterScene(), { path: null, title: 'Untitled' });
  const target = withSolver(currentScene());
  const place = placeForChain(target, boxesOf(target, useGraph.getState().sizes), chain.length);
  const { scene, names } = addChain(target, chain, place);
  const solver = findSolver(scene);
  edit('Import Mesh', () => (solver && spacing ? setParams(scene, solver.name, { spacing }) : scene));
  select([names[mainNodeOf(chain)]]);
  await refresh();
  await updateViewport();
  frameGraph(false);
  frameEverything();
}

/** Resolves once the user has said what the mesh is, or cancelled. */
async function offerMesh(path: string): Promise<void> {
  const facts = await engine.measureMesh(path);
  const materialSize = await engine.measureMaterial();
  useDialogs.getState().mesh?.done();
  await new Promise<void>((done) =>
    useDialogs.setState({ sheet: undefined, mesh: { path, facts, materialSize, done } }),
  );
  await engine.forgetMeasuredMesh(path);
}

async function chooseMesh(title: string): Promise<string | null> {
  return chooseFile({ mode: 'open', title, defaultPath: await workingFolder(), extensions: [...MESH_EXTENSIONS] });
}

export async function importMesh(): Promise<void> {
  const path = await chooseMesh('Import mesh');
  if (path) await offerMesh(path);
}

/** Other missing meshes that lie in the folder of the one that is found are relinked with it. */
export async function relink(lost: string): Promise<void> {
  const path = await chooseMesh(`Find ${fileNameOf(lost)}`);
  if (!path) return;
  const found = new Map([[lost, path]]);
  for (const other of assetPathsOf(currentScene())) {
    const beside = folderOf(path) + fileNameOf(other);
    if (other !== lost && !(await host.assets.stamp(other)) && (await host.assets.stamp(beside)))
      found.set(other, beside);
  }
  edit('Relink', (scene: Scene) => mapAssetPaths(scene, (asset) => found.get(asset) ?? asset));
}

async function receiveFile(file: File): Promise<void> {
  const name = file.name.toLowerCase();
  const path = bridge?.pathOfFile(file);
  if (MESH_EXTENSIONS.some((extension) => name.endsWith(extension))) {
    await offerMesh(path || (await host.importAsset(file.name, new Uint8Array(await file.arrayBuffer()))));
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

/** Takes dropped files one after another, with a dialog for each. */
export async function receiveFiles(files: File[]): Promise<void> {
  const mainFiles = files.filter(({ name }) => !SIDECAR.test(name));
  for (const file of mainFiles.length > 0 ? mainFiles : files.slice(0, 1)) {
    beginGesture();
    await receiveFile(file).catch(tellError);
  }
}
