import { frameCountOf } from '../../core/scene/document';
import { engine } from '../platform';
import { currentScene } from '../state/document';
import { useNoticeStore } from '../state/notices';
import { lastReady, useSimulation } from '../state/simulation';
import { sleep } from './playback';

/** Counting lost particles reads a whole frame on the solver's thread, so it pauses this long while a job runs. */
const REST_MS = 1000;

function wanted(): { key: string | null; index: number; bakeRevision: number } {
  const simulation = useSimulation.getState();
  const { key, bakeRevision } = simulation;
  return { key, bakeRevision, index: lastReady(simulation, frameCountOf(currentScene().timeline) - 1) };
}

/** Notices come from the last baked frame, so they stay the same while scrubbing, and appear for earlier bakes too. */
export function keepNoticesCurrent(): void {
  let counted = '';
  let isCounting = false;
  useSimulation.subscribe(async () => {
    if (isCounting) return;
    isCounting = true;
    while (!useSimulation.getState().isStale && JSON.stringify(wanted()) !== counted) {
      const { key, index, bakeRevision } = wanted();
      counted = JSON.stringify(wanted());
      // A frame that cannot be read is reported by the viewport, when it is shown.
      const notices = key !== null && index > 0 ? await engine.notices(key, index).catch(() => []) : [];
      if (!notices) {
        // The worker already has a newer scene. When its evaluation arrives, this listener runs again.
        counted = '';
        if (key === useSimulation.getState().key) break;
      } else {
        useNoticeStore.setState({ notices, index, bakeRevision });
        if (useSimulation.getState().job) await sleep(REST_MS);
      }
    }
    isCounting = false;
  });
}
