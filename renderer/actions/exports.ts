import { SiltError } from '../../core/errors';
import { exporterFor } from '../../core/export';
import { framePath, hasFrameMarks } from '../../core/export/exporter';
import { isPostProcess } from '../../core/nodes/roles';
import type { SceneNode } from '../../core/scene/document';
import { counted, fileNameOf } from '../../core/wording';
import { engine, host } from '../platform';
import { chooseFile } from '../state/dialogs';
import { currentScene, guardScene, useDocument } from '../state/document';
import { tell } from '../state/messages';
import { useSettings } from '../state/settings';
import { useSimulation } from '../state/simulation';
import { refresh } from './evaluation';
import { mayWrite, suggestedPath, workingFolder } from './files';
import { requireNoLastingJob, runJob, solve } from './jobs';

async function write(path: string, node?: string): Promise<void> {
  const [asked, preset] = [useDocument.getState(), useSettings.getState().exportPreset];
  const outcome = await runJob('export', (signal) => solve(signal, { output: { path, node, preset } }, asked));
  if (outcome.state === 'cancelled') tell('The export was cancelled, and nothing was written.');
  if (outcome.state !== 'done') return;
  tell(
    outcome.files.length === 1
      ? `Exported ${outcome.files[0]}`
      : `Exported ${counted(outcome.files.length, 'file')}: ${path}`,
  );
  const omitted = asked.history.scene.nodes.find((other) => !other.bypassed && isPostProcess(other));
  if (omitted && !node)
    tell(`That leaves out ${omitted.name}. To write it, press Export now on an Export node that it is wired into.`);
}

/** Asks where to write. A format with a file for each frame gets #### added to its path. Null if the user cancels. */
export async function askForOutput(title: string, defaultPath: string, filePerFrame: boolean): Promise<string | null> {
  requireNoLastingJob();
  const requireSameScene = guardScene();
  await refresh();
  requireSameScene();
  const { problem } = useSimulation.getState();
  if (problem) throw new SiltError(problem);
  const extension = defaultPath.slice(defaultPath.lastIndexOf('.')).toLowerCase();
  const chosen = await chooseFile({ mode: 'save', title, defaultPath, extensions: [extension] });
  if (!chosen) return null;
  const stem = chosen.toLowerCase().endsWith(extension) ? chosen.slice(0, -extension.length) : chosen;
  const path =
    filePerFrame && !hasFrameMarks(stem) ? `${stem}.####${extension}` : stem === chosen ? stem + extension : chosen;
  return (await mayWrite(framePath(path, currentScene().timeline.startFrame), chosen)) ? path : null;
}

async function askAndWrite(defaultPath: string, node?: string): Promise<void> {
  const { label, filePerFrame } = exporterFor(defaultPath);
  const path = await askForOutput(`Export ${label}`, defaultPath, filePerFrame);
  if (path) await write(path, node);
}

/** `ending` is what follows the scene's name, such as ".####.ply". */
export const exportAs = async (ending: string): Promise<void> => askAndWrite(await suggestedPath(ending));

async function staysWithin(folder: string, files: string[]): Promise<boolean> {
  for (const file of files) if ((await host.locate(folder, file)).relative === null) return false;
  return true;
}

/** A scene may be untrusted, so an Export node writes without asking only inside the scene's own folder. */
export async function runExportNode({ name, params }: SceneNode): Promise<void> {
  const requireSameScene = guardScene();
  await refresh();
  requireSameScene();
  const [folder, typedPath] = [await workingFolder(), String(params.path)];
  const { path } = await host.locate(folder, typedPath);
  const mayGoUnasked = useDocument.getState().path && (await staysWithin(folder, await engine.filesOf(name, path)));
  requireSameScene();
  if (mayGoUnasked) return write(path, name);
  return askAndWrite((await host.locate(folder, fileNameOf(typedPath))).path, name);
}
