import type { PointerEvent, ReactElement } from 'react';
import { frameCountOf } from '../../core/scene/document';
import { goTo } from '../actions/playback';
import { useDocument, useScene } from '../state/document';
import { isReady, usePlayback, useSimulation } from '../state/simulation';

const MOST_LABELS = 16;

/** The first and the end index of each run of frames for which `holds` is true. */
function runsOf(count: number, holds: (index: number) => boolean): [number, number][] {
  const runs: [number, number][] = [];
  for (let index = 0; index < count; index++) {
    if (!holds(index)) continue;
    if (runs.at(-1)?.[1] === index) runs[runs.length - 1][1]++;
    else runs.push([index, index + 1]);
  }
  return runs;
}

function labelledFrames(first: number, count: number): number[] {
  const rough = Math.max(count / MOST_LABELS, 1);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const stride = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const lowest = Math.ceil(first / stride) * stride;
  return Array.from({ length: Math.ceil((first + count - lowest) / stride) }, (_, k) => lowest + k * stride);
}

export function Track(): ReactElement {
  const { timeline, nodes } = useScene();
  const selection = useDocument((state) => state.selection);
  const index = usePlayback((state) => state.index);
  const simulation = useSimulation();
  const count = frameCountOf(timeline);
  const valid = runsOf(count, (frame) => isReady(simulation, frame));
  const validCount = valid.reduce((sum, [first, end]) => sum + end - first, 0);
  const keyLists = nodes.filter(({ name }) => selection.includes(name)).flatMap(({ keys = {} }) => Object.values(keys));
  const keyed = new Set(keyLists.flat().map(({ frame }) => frame - timeline.startFrame));
  const share = (frames: number): string => `${(100 * frames) / count}%`;

  const scrub = ({ clientX, currentTarget }: PointerEvent): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    goTo(Math.floor(((clientX - left) / width) * count));
  };
  return (
    <div
      className="track"
      role="slider"
      tabIndex={0}
      aria-label="Playhead"
      aria-valuemin={timeline.startFrame}
      aria-valuemax={timeline.endFrame}
      aria-valuenow={timeline.startFrame + index}
      aria-valuetext={`Frame ${timeline.startFrame + index}, ${validCount} of ${count} baked`}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        scrub(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && scrub(event)}
    >
      {valid.map(([first, end]) => (
        <div key={first} className="baked" style={{ left: share(first), width: share(end - first) }} />
      ))}
      {labelledFrames(timeline.startFrame, count).map((frame) => (
        <span key={frame} className="tick" style={{ left: share(frame - timeline.startFrame + 0.5) }}>
          {frame}
        </span>
      ))}
      {[...keyed].map((frame) => (
        <i key={frame} className="key-mark" style={{ left: share(frame + 0.5) }} />
      ))}
      <div className="playhead" style={{ left: share(index + 0.5) }}>
        <span>{timeline.startFrame + index}</span>
      </div>
    </div>
  );
}
