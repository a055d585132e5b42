import { Crosshair, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { dismissStops, goToLastGoodFrame, showNextStop } from '../actions/stops';
import { IconButton } from '../shell/IconButton';
import { useShownStop, useStops } from '../state/stops';
import { frameStopLocation } from './framing';

/** It stays until it is dismissed, since nobody may be watching when a long bake stops. */
export function StopBar(): ReactElement | null {
  const stop = useShownStop();
  const waiting = useStops(({ stops }) => stops.length - 1);
  if (!stop) return null;
  const show = (): void => {
    goToLastGoodFrame(stop);
    frameStopLocation(stop);
  };
  return (
    <div className="toolbar stop-bar" role="alert">
      <p>
        {stop.variant !== undefined && <strong>{stop.variant}: </strong>}
        {stop.message}
      </p>
      <button type="button" onClick={show}>
        <Crosshair size={14} aria-hidden /> Frame the spot
      </button>
      {waiting > 0 && (
        <button type="button" onClick={showNextStop}>
          Next ({waiting} more)
        </button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={dismissStops} />
    </div>
  );
}
