import { frameCountOf } from '../../core/scene/document';
import { currentScene } from '../state/document';
import { isReady, lastReady, usePlayback, useSimulation } from '../state/simulation';
import { cancelJob, startBake } from './jobs';
import { updateViewport } from './viewport-frames';

const WAIT_MS = 30;

const lastIndex = (): number => frameCountOf(currentScene().timeline) - 1;
export const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export const currentFrame = (): number => currentScene().timeline.startFrame + usePlayback.getState().index;

export function goTo(index: number): void {
  if (useSimulation.getState().job?.kind === 'live') cancelJob();
  usePlayback.setState({ index: Math.max(0, Math.min(Math.round(index), lastIndex())), isPlaying: false });
}

export function stepBy(frames: number): void {
  goTo(usePlayback.getState().index + frames);
}

let plays = 0;

export function togglePlaying(): void {
  if (useSimulation.getState().job?.kind === 'live') {
    cancelJob();
    return;
  }
  const { isPlaying, index } = usePlayback.getState();
  usePlayback.setState({ isPlaying: !isPlaying, index: !isPlaying && index === lastIndex() ? 0 : index });
  if (!isPlaying) void play(++plays);
}

/** Shows every frame, at the scene's rate if it can, and follows the solver where frames are not baked yet. */
async function play(run: number): Promise<void> {
  let due = performance.now();
  while (usePlayback.getState().isPlaying && run === plays) {
    const simulation = useSimulation.getState();
    const { index, loops } = usePlayback.getState();
    if (index === lastIndex() && !loops && isReady(simulation, index)) {
      usePlayback.setState({ isPlaying: false });
      return;
    }
    const next = index === lastIndex() ? 0 : index + 1;
    if (isReady(simulation, index) && isReady(simulation, next)) {
      usePlayback.setState({ index: next });
      await updateViewport();
      due = Math.max(due + 1000 / currentScene().timeline.fps, performance.now());
      await sleep(due - performance.now());
      continue;
    }
    if (!simulation.isStale) {
      const front = lastReady(simulation, index);
      usePlayback.setState({ index: front });
      if (front === index) startBake();
    }
    await sleep(WAIT_MS);
  }
}
