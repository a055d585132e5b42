import { SiltError } from '../../core/errors';
import { framePath } from '../../core/export/exporter';
import { OutputSet } from '../../core/export/output-set';
import { frameCountOf } from '../../core/scene/document';
import { counted } from '../../core/wording';
import { host } from '../platform';
import { currentScene, guardScene } from '../state/document';
import { tell } from '../state/messages';
import { useSimulation } from '../state/simulation';
import { useView } from '../state/view';
import { rig } from '../viewport/rig';
import { View } from '../viewport/view';
import { askForOutput } from './exports';
import { suggestedPath } from './files';
import { runJob, solve, updateJob } from './jobs';
import { openVideo, type Recorder } from './video';
import { currentDrawOptions, viewportFrameAt } from './viewport-frames';

export const PLAYBLAST_FORMATS = { '.webm': 'WebM video', '.mp4': 'MP4 video', '.png': 'PNG sequence' } as const;

export interface PlayblastRequest {
  format: keyof typeof PLAYBLAST_FORMATS;
  width: number;
  height: number;
}

function pngRecorder(canvas: HTMLCanvasElement, path: string, files: OutputSet): Recorder {
  const { startFrame } = currentScene().timeline;
  return {
    async add(index) {
      const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
      if (!blob) throw new SiltError('The viewport could not be read: try a smaller size.');
      await (await files.create(framePath(path, startFrame + index))).write(
        new Uint8Array(await blob.arrayBuffer()),
        0,
      );
    },
  };
}

/** No file appears, or is replaced, unless all of them are finished. */
async function record(path: string, { format, width, height }: PlayblastRequest, signal: AbortSignal): Promise<number> {
  const { timeline } = currentScene();
  const { key } = useSimulation.getState();
  const options = { ...useView.getState(), showsGuides: false };
  const drawOptions = currentDrawOptions();
  const shot = rig.shot(width / height);
  const canvas = document.createElement('canvas');
  const view = new View(canvas, { keepsImage: true });
  const files = new OutputSet(host.outputs);
  let recorder: Recorder | undefined;
  try {
    Object.assign(canvas, { width, height });
    recorder =
      format === '.png'
        ? pngRecorder(canvas, path, files)
        : await openVideo(canvas, format, timeline.fps, await files.create(path));
    const total = frameCountOf(timeline);
    for (let index = 0; index < total; index++) {
      const viewportFrame = await viewportFrameAt('scene', index, null, drawOptions);
      signal.throwIfAborted();
      if (!viewportFrame?.drawData.isBaked || key !== useSimulation.getState().key) {
        throw new SiltError('The scene changed during the playblast, so nothing was written.');
      }
      view.show(viewportFrame, options, true);
      view.draw(shot, { width, height, isFine: true });
      await recorder.add(index);
      if (view.isLost) throw new SiltError('The GPU was lost during the playblast, so nothing was written.');
      updateJob(signal, { progress: { kind: 'recording', done: index + 1, total, secondsLeft: null } });
    }
    await recorder.finish?.();
    return (await files.commit(signal)).length;
  } catch (error) {
    await recorder?.abandon?.();
    await files.discard();
    throw error;
  } finally {
    view.dispose();
  }
}

/** Bakes what is missing, and records the viewport through the camera as it stands. */
export async function playblast(request: PlayblastRequest): Promise<void> {
  const isSequence = request.format === '.png';
  const path = await askForOutput(
    'Save playblast',
    await suggestedPath(isSequence ? '.####.png' : request.format),
    isSequence,
  );
  if (!path) return;
  const requireSameScene = guardScene();
  const message = await runJob('playblast', async (signal) => {
    try {
      if ((await solve(signal, { playblast: path })).state === 'failed') return undefined;
      signal.throwIfAborted();
      requireSameScene();
      const count = await record(path, request, signal);
      return isSequence ? `Saved ${counted(count, 'image')}: ${path}` : `Saved ${path}`;
    } catch (error) {
      if (!signal.aborted) throw error;
      return 'The playblast was cancelled, and nothing was written.';
    }
  });
  if (message) tell(message);
}
