import {
  Camera,
  ChevronLeft,
  ChevronRight,
  CircleDot,
  Hand,
  Pause,
  Play,
  Repeat,
  SkipBack,
  SkipForward,
} from 'lucide-react';
import type { ReactElement } from 'react';
import type { Timeline as Range } from '../../core/scene/document';
import { setTimeline } from '../../core/scene/edits';
import { goTo, togglePlaying } from '../actions/playback';
import { CommandButton } from '../shell/CommandButton';
import { IconButton } from '../shell/IconButton';
import { NumberField } from '../shell/TextField';
import { edit, useScene } from '../state/document';
import { usePlayback } from '../state/simulation';
import { BakeStatus } from './BakeStatus';
import { TimeSlider } from './TimeSlider';

const FIELDS: [keyof Range, string][] = [
  ['startFrame', 'Start'],
  ['endFrame', 'End'],
  ['fps', 'FPS'],
];

function FrameField({ startFrame }: { startFrame: number }): ReactElement {
  const index = usePlayback((state) => state.index);
  return (
    <NumberField
      className="number frame"
      aria-label="Frame"
      value={startFrame + index}
      onCommit={(frame) => goTo(frame - startFrame)}
    />
  );
}

export function Timeline(): ReactElement {
  const { timeline } = useScene();
  const isPlaying = usePlayback((state) => state.isPlaying);
  const set = (name: keyof Range, value: number): void => {
    // Moving the start past the end shifts the whole range, as when a shot is renumbered to begin at 1001.
    const carried = name === 'startFrame' &&
      value > timeline.endFrame && { endFrame: value + timeline.endFrame - timeline.startFrame };
    edit('Set Timeline', (scene) => setTimeline(scene, { [name]: value, ...carried }));
  };
  return (
    <section className="timeline" aria-label="Timeline">
      <div className="transport">
        <CommandButton id="firstFrame" icon={SkipBack} />
        <CommandButton id="previousFrame" icon={ChevronLeft} />
        <IconButton
          icon={isPlaying ? Pause : Play}
          className="play"
          label={isPlaying ? 'Pause' : 'Play'}
          shortcut="Space"
          onClick={togglePlaying}
        />
        <CommandButton id="nextFrame" icon={ChevronRight} />
        <CommandButton id="lastFrame" icon={SkipForward} />
        <CommandButton id="loop" icon={Repeat} />
        <FrameField startFrame={timeline.startFrame} />
        {FIELDS.map(([name, label]) => (
          <label key={name} htmlFor={name}>
            {label}
            <NumberField id={name} value={timeline[name]} onCommit={(value) => set(name, value)} />
          </label>
        ))}
        <hr />
        <CommandButton id="autoKey" icon={CircleDot} text="Auto-key" />
        <CommandButton id="live" icon={Hand} text="Live" />
        <CommandButton id="keepTake" icon={Camera} text="Keep take" />
        <BakeStatus />
      </div>
      <TimeSlider />
    </section>
  );
}
