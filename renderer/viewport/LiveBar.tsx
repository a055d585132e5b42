import type { ReactElement } from 'react';
import { cancelJob } from '../actions/jobs';
import { discardLive } from '../actions/live';
import { useLive } from '../state/live';

export function LiveBar(): ReactElement | null {
  if (!useLive(({ gesture }) => gesture !== null)) return null;
  return (
    <div className="toolbar live-bar" role="toolbar" aria-label="Live mode">
      <strong>Live</strong>
      <span>Drag a collider through the material. Hold Shift to lift it.</span>
      <button type="button" onClick={discardLive}>
        Discard
      </button>
      <button type="button" className="primary" onClick={cancelJob}>
        Keep keys
      </button>
    </div>
  );
}
