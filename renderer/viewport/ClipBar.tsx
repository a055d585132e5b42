import { FlipHorizontal2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../shell/IconButton';
import { Slider } from '../shell/Slider';
import { type ClipPlane, useView } from '../state/view';
import { clipAlong } from './framing';

export function ClipBar(): ReactElement | null {
  const clip = useView((state) => state.clip);
  if (!clip) return null;
  const change = (part: Partial<ClipPlane>): void => useView.setState({ clip: { ...clip, ...part } });
  return (
    <div className="toolbar clip-bar" role="toolbar" aria-label="Clipping plane">
      <span>Clip</span>
      {([0, 1, 2] as const).map((axis) => (
        <button
          key={axis}
          type="button"
          className="icon-button"
          aria-pressed={clip.axis === axis}
          onClick={() => clipAlong(axis)}
        >
          {'XYZ'[axis]}
        </button>
      ))}
      <Slider
        range={{ soft: clip.range }}
        label="Clipping"
        value={clip.offset}
        onChange={(offset) => change({ offset })}
      />
      <IconButton
        icon={FlipHorizontal2}
        label="Keep the other side"
        onClick={() => change({ keepsUpperSide: !clip.keepsUpperSide })}
      />
    </div>
  );
}
