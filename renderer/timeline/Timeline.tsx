import { ChevronLeft, ChevronRight, Pause, Play, Repeat, SkipBack } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Timeline as Range } from '../../core/scene/document';
import { setTimeline } from '../../core/scene/edits';
import { goTo, stepBy, togglePlaying } from '../actions/playback';
import { IconButton } from '../shell/IconButton';
import { NumberField } from '../shell/TextField';
import { edit, useScene } from '../state/document';
import { usePlayback } from '../state/simulation';
import { BakeStatus } from './BakeStatus';
import { Track } from './Track';

const FIELDS: [keyof Range, string][] = [
  ['startFrame', 'Start'],
  ['endFrame', 'End'],
  ['fps', 'FPS'],
];

export function Timeline(): ReactElement {
  const { timeline } = useScene();
  const isPlaying = usePlayback((state) => state.isPlaying);
  const loops = usePlayback((state) => state.loops);
  const set = (name: keyof Range, value: number): void => {
    // Moving the start past the end takes the whole range along, as for a shot that begins at 1001.
    const carried = name === 'startFrame' &&
      value > timeline.endFrame && { endFrame: value + timeline.endFrame - timeline.startFrame };
    edit('Set Timeline', (scene) => setTimeline(scene, { [name]: value, ...carried }));
  };
  return (
    <section className="timeline" aria-label="Timeline">
      <div className="transport">
        <IconButton icon={SkipBack} label="First frame" shortcut="Home" onClick={() => goTo(0)} />
        <IconButton icon={ChevronLeft} label="Previous frame" shortcut="←" onClick={() => stepBy(-1)} />
        <IconButton
          icon={isPlaying ? Pause : Play}
          className="play"
          label={isPlaying ? 'Pause' : 'Play'}
          shortcut="Space"
          onClick={togglePlaying}
        />
        <IconButton icon={ChevronRight} label="Next frame" shortcut="→" onClick={() => stepBy(1)} />
        <IconButton
          icon={Repeat}
          label="Loop"
          aria-pressed={loops}
          onClick={() => usePlayback.setState({ loops: !loops })}
        />
        {FIELDS.map(([name, label]) => (
          <label key={name} htmlFor={name}>
            {label}
            <NumberField id={name} value={timeline[name]} onCommit={(value) => set(name, value)} />
          </label>
        ))}
        <BakeStatus />
      </div>
      <Track />
    </section>
  );
}
