import { frameCountOf } from '../../core/scene/document';
import { currentScene } from '../state/document';
import { usePlayback, useSimulation } from '../state/simulation';
import { type Stop, useStops } from '../state/stops';

export function goToLastGoodFrame({ index }: Stop): void {
  usePlayback.setState({ index: Math.min(index, frameCountOf(currentScene().timeline)) - 1, isPlaying: false });
}

/** Records where a bake failed. The scene's own failure is shown at once, and a variant's joins the end of the list. */
export function markStop(stop: Stop): void {
  const others = useStops.getState().stops.filter(({ key }) => key !== stop.key);
  const stops = stop.variant === undefined ? [stop, ...others] : [...others, stop];
  useStops.setState({ stops });
  if (stops[0] === stop) goToLastGoodFrame(stop);
}

export function showNextStop(): void {
  const [shown, ...others] = useStops.getState().stops;
  useStops.setState({ stops: [...others, shown] });
  goToLastGoodFrame(others[0] ?? shown);
}

export const dismissStops = (): void => useStops.setState({ stops: [] });

function keepStops(isKept: (stop: Stop) => boolean): void {
  const { stops } = useStops.getState();
  if (!stops.every(isKept)) useStops.setState({ stops: stops.filter(isKept) });
}

/**
 * Forgets a failure when its frame is solved after all, or when the simulation changes, unless it changes into the
 * variant that failed.
 */
export function keepStopsToScene(): void {
  useSimulation.subscribe((now, before) => {
    if (now.evaluatedScene !== before.evaluatedScene) dismissStops();
    else keepStops(({ key, index }) => (key === now.key ? !now.cached.has(index) : now.key === before.key));
  });
}
