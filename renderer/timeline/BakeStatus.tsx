import type { ReactElement } from 'react';
import { frameCountOf } from '../../core/scene/document';
import { duration } from '../../core/wording';
import { cancelJob, startBake } from '../actions/jobs';
import { useScene } from '../state/document';
import { isReady, type Job, useSimulation } from '../state/simulation';
import { NoticeButton } from './NoticeButton';

function describe({ kind: job, progress, variant }: Job, startFrame: number): string {
  if (job === 'live') return 'Solving live';
  if (!progress) return 'Starting the solver…';
  const { kind, done, total, secondsLeft } = progress;
  if (kind !== 'solving') return `${kind === 'writing' ? 'Writing' : 'Recording'} frame ${done} of ${total}`;
  const left = secondsLeft ? `, ${duration(secondsLeft)} left` : '';
  return `${variant === undefined ? 'Solving' : `Variant ${variant + 1},`} frame ${startFrame + Math.min(Math.floor(done), total - 1)}${left}`;
}

export function BakeStatus(): ReactElement {
  const { timeline } = useScene();
  const simulation = useSimulation();
  const { job, finishing, isStale, key, failure } = simulation;
  if (job) {
    return (
      <div className="bake-status">
        <NoticeButton />
        <span>{describe(job, timeline.startFrame)}</span>
        {job.kind !== 'live' && (
          <progress aria-label="Progress" value={job.progress?.done ?? 0} max={job.progress?.total ?? 1} />
        )}
        <button type="button" onClick={cancelJob}>
          {job.kind === 'live' ? 'Stop' : 'Cancel'}
        </button>
      </div>
    );
  }
  const count = frameCountOf(timeline);
  const ready = Array.from({ length: count }, (_, index) => index).filter((index) => isReady(simulation, index)).length;
  const settled =
    key === null
      ? 'Nothing to bake'
      : ready === count
        ? `All ${count} frames baked`
        : `${ready} of ${count} frames baked`;
  return (
    <div className="bake-status">
      <NoticeButton />
      {failure && !isStale && <strong title={failure}>The solver stopped</strong>}
      <span>{isStale || finishing.length > 0 ? 'Updating…' : settled}</span>
      <button
        type="button"
        className="primary"
        disabled={!isStale && (key === null || ready === count)}
        onClick={startBake}
      >
        Bake
      </button>
    </div>
  );
}
