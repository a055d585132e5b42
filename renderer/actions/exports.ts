import { SiltError } from '../../core/errors';
import { exporterFor } from '../../core/export';
import { framePath, hasFrameMarks } from '../../core/export/exporter';
import { counted, fileNameOf } from '../../core/wording';
import { host } from '../platform';
import { chooseFile, confirmReplace } from '../state/dialogs';
import { currentScene, useDocument } from '../state/document';
import { tell } from '../state/messages';
import { useSimulation } from '../state/simulation';
import { refresh } from './evaluation';
import { suggestedPath, workingFolder } from './files';
import { runExport } from './jobs';

async function write(path: string): Promise<void> {
  const outcome = await runExport([path]);
  if (outcome.state === 'cancelled') tell('The export was cancelled, and nothing was written.');
  if (outcome.state !== 'done') return;
  tell(
    outcome.files.length === 1
      ? `Exported ${outcome.files[0]}`
      : `Exported ${counted(outcome.files.length, 'file')}: ${path}`,
  );
}

async function askAndWrite(defaultPath: string): Promise<void> {
  await refresh();
  const { problem } = useSimulation.getState();
  if (problem) throw new SiltError(problem);
  const { label, extension, filePerFrame } = exporterFor(defaultPath);
  const chosen = await chooseFile({ mode: 'save', title: `Export ${label}`, defaultPath, extensions: [extension] });
  if (!chosen) return;
  const stem = chosen.toLowerCase().endsWith(extension) ? chosen.slice(0, -extension.length) : chosen;
  if (!filePerFrame) return write(stem === chosen ? stem + extension : chosen);
  // A dialog cannot know that a pattern names files that exist.
  const path = `${stem}${hasFrameMarks(stem) ? '' : '.####'}${extension}`;
  const first = await host.locate(await workingFolder(), framePath(path, currentScene().timeline.startFrame));
  if (first.kind === 'missing' || (await confirmReplace(fileNameOf(first.path)))) await write(path);
}

export const exportAlembic = async (): Promise<void> => askAndWrite(await suggestedPath('.abc'));
export const exportPly = async (): Promise<void> => askAndWrite(await suggestedPath('.####.ply'));

/** A scene may come from a stranger, so its Export node writes unasked only within its own folder. */
export async function exportAsNodeSays(aim: string): Promise<void> {
  const folder = await workingFolder();
  const { path, relative } = await host.locate(folder, aim);
  if (useDocument.getState().path && relative !== null) return write(path);
  return askAndWrite((await host.locate(folder, fileNameOf(aim))).path);
}
