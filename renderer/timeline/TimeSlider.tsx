import { type ReactElement, useRef } from 'react';
import { frameCountOf } from '../../core/scene/document';
import { deleteKeys, holdKeys, keyedFrames, shownChannels } from '../actions/keys';
import { goTo } from '../actions/playback';
import { followDrag } from '../shell/drag';
import { useDocument, useScene } from '../state/document';
import { isReady, usePlayback, useSimulation } from '../state/simulation';
import { ticksBetween } from './ticks';

const MAX_LABELS = 16;

/** The half-open range [first, end) of each run of consecutive frames for which `holds` is true. */
function runsOf(count: number, holds: (index: number) => boolean): [number, number][] {
  const runs: [number, number][] = [];
  for (let index = 0; index < count; index++) {
    if (!holds(index)) continue;
    if (runs.at(-1)?.[1] === index) runs[runs.length - 1][1]++;
    else runs.push([index, index + 1]);
  }
  return runs;
}

export function TimeSlider(): ReactElement {
  const scene = useScene();
  const { startFrame, endFrame } = scene.timeline;
  const selection = useDocument((state) => state.selection);
  const index = usePlayback((state) => state.index);
  const simulation = useSimulation();
  const track = useRef<HTMLDivElement>(null);
  const count = frameCountOf(scene.timeline);
  const { isStale, cached, outdated, job } = simulation;
  const baked = runsOf(count, (frame) => isReady(simulation, frame));
  const stale = runsOf(
    count,
    (frame) => !isReady(simulation, frame) && (outdated.has(frame) || (isStale && cached.has(frame))),
  );
  const solving = job?.progress?.kind === 'solving' && job.kind !== 'wedge' ? Math.floor(job.progress.done) : Infinity;
  // The previous frame counts as in progress too, until it has been written to the cache.
  const isInProgress = (frame: number): boolean =>
    frame === solving || (frame === solving - 1 && !isReady(simulation, frame));
  const bands = { baked, stale, solving: runsOf(count, isInProgress) };
  const total = (runs: [number, number][]): number => runs.reduce((sum, [first, end]) => sum + end - first, 0);
  const percentOf = (frames: number): string => `${(100 * frames) / count}%`;
  const channels = shownChannels(scene, selection);

  const indexAt = ({ clientX }: { clientX: number }): number => {
    const { left = 0, width = 1 } = track.current?.getBoundingClientRect() ?? {};
    return Math.min(Math.max(Math.floor(((clientX - left) / width) * count), 0), count - 1);
  };
  return (
    <div className="track-area">
      <div
        ref={track}
        className="track"
        role="slider"
        tabIndex={0}
        aria-label="Playhead"
        aria-valuemin={startFrame}
        aria-valuemax={endFrame}
        aria-valuenow={startFrame + index}
        aria-valuetext={`Frame ${startFrame + index}, ${total(baked)} of ${count} baked${stale.length > 0 ? `, ${total(stale)} stale` : ''}`}
        onPointerDown={(press) => {
          goTo(indexAt(press));
          followDrag(press, (move) => goTo(indexAt(move)));
        }}
      >
        {Object.entries(bands).flatMap(([state, runs]) =>
          runs.map(([first, end]) => (
            <div
              key={state + first}
              className={`band ${state}`}
              style={{ left: percentOf(first), width: percentOf(end - first) }}
            />
          )),
        )}
        {ticksBetween(startFrame, endFrame, MAX_LABELS, 1).map((frame) => (
          <span key={frame} className="tick" style={{ left: percentOf(frame - startFrame + 0.5) }}>
            {frame}
          </span>
        ))}
        <div className="playhead" style={{ left: percentOf(index + 0.5) }}>
          <span>{startFrame + index}</span>
        </div>
      </div>
      {keyedFrames(scene, channels)
        .filter((frame) => frame >= startFrame && frame <= endFrame)
        .map((frame) => (
          <button
            key={frame}
            type="button"
            className="diamond key-mark"
            tabIndex={-1}
            aria-label={`Keys at frame ${frame}`}
            title="Drag to move these keys. To remove them, double-click, or click and press Delete."
            style={{ left: percentOf(frame - startFrame + 0.5) }}
            onPointerDown={(press) => {
              const drag = holdKeys(channels, frame);
              followDrag(
                press,
                (move) => drag({ frame: startFrame + indexAt(move) }),
                (hasMoved) => hasMoved || goTo(frame - startFrame),
              );
            }}
            onDoubleClick={() => deleteKeys(channels, frame)}
          />
        ))}
    </div>
  );
}
