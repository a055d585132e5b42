import { Droplet, Expand, Eye, Magnet, Move, RotateCw, Scaling, ScanEye, Slice } from 'lucide-react';
import type { ReactElement } from 'react';
import { CommandButton } from '../shell/CommandButton';
import { IconButton } from '../shell/IconButton';
import { colorBy, useView } from '../state/view';
import { COLOR_MODES } from '../worker/color-modes';
import { frameEverything } from './framing';

export function PlacingTools(): ReactElement {
  return (
    <div className="toolbar placing-tools" role="toolbar" aria-label="Placing" aria-orientation="vertical">
      <CommandButton id="move" icon={Move} />
      <CommandButton id="rotate" icon={RotateCw} />
      <CommandButton id="scale" icon={Scaling} />
      <hr />
      <CommandButton id="snap" icon={Magnet} />
    </div>
  );
}

export function DisplayTools(): ReactElement {
  const mode = useView((state) => state.colorBy);
  return (
    <div className="toolbar panel-tools" role="toolbar" aria-label="Display">
      <select aria-label="Colour by" title="Colour by" value={mode} onChange={({ target }) => colorBy(target.value)}>
        {COLOR_MODES.map(({ id, label, help }) => (
          <option key={id} value={id} title={help}>
            {label}
          </option>
        ))}
      </select>
      <CommandButton id="smooth" icon={Droplet} />
      <CommandButton id="seeThrough" icon={ScanEye} />
      <CommandButton id="guides" icon={Eye} />
      <CommandButton id="clip" icon={Slice} />
      <IconButton icon={Expand} label="Frame Everything" shortcut="A" onClick={frameEverything} />
    </div>
  );
}
