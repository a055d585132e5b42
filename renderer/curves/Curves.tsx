import { Plus, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { componentsOf, EASES, type Key } from '../../core/animation/keys';
import type { Param } from '../../core/graph/params';
import { paramsOf } from '../../core/nodes';
import { findNode, type Scene } from '../../core/scene/document';
import { type Channel, changeKey, keysOf, setKey } from '../../core/scene/keying';
import { deleteKeys, shownChannels } from '../actions/keys';
import { currentFrame } from '../actions/playback';
import { IconButton } from '../shell/IconButton';
import { NumberField } from '../shell/TextField';
import { edit, useDocument, useScene } from '../state/document';
import { Plot, type SelectedKey, withComponent } from './Plot';

const EASE_LABELS: Record<Key['ease'], string> = { smooth: 'Smooth', linear: 'Linear', hold: 'Hold' };

const paramOf = (scene: Scene, { node, param }: Channel): Param => paramsOf(findNode(scene, node))[param];
const idOf = ({ node, param }: Channel): string => JSON.stringify([node, param]);

function ChannelEditor({ channel }: { channel: Channel }): ReactElement {
  const scene = useScene();
  const [selected, select] = useState<SelectedKey>();
  const key = keysOf(scene, channel).find(({ frame }) => frame === selected?.frame);
  const param = paramOf(scene, channel);
  const change = (part: Partial<Key>): void => {
    if (!key || !selected) return;
    edit('Change Key', (now) => changeKey(now, channel, key.frame, part));
    select({ ...selected, frame: part.frame ?? key.frame });
  };
  const addKey = (): void => {
    edit('Add Key', (now) => setKey(now, channel, currentFrame()));
    select({ frame: currentFrame(), axis: selected?.axis ?? 0 });
  };
  return (
    <div className="curve">
      <div className="key-fields">
        {key && selected ? (
          <>
            <span>Frame</span>
            <NumberField aria-label="Key frame" value={key.frame} onCommit={(frame) => change({ frame })} />
            <span>Value</span>
            <NumberField
              aria-label="Key value"
              unit={'unit' in param ? param.unit : undefined}
              value={componentsOf(key.value)[selected.axis]}
              onCommit={(value) => change({ value: withComponent(key.value, selected.axis, value) })}
            />
            <span>Interpolation</span>
            <select
              aria-label="Interpolation"
              value={key.ease}
              onChange={({ target }) => change({ ease: target.value as Key['ease'] })}
            >
              {EASES.map((ease) => (
                <option key={ease} value={ease}>
                  {EASE_LABELS[ease]}
                </option>
              ))}
            </select>
            <IconButton icon={Trash2} label="Remove the key" onClick={() => deleteKeys([channel], key.frame)} />
          </>
        ) : (
          <span>Drag a key; hold Shift to keep its frame. Double-click to add one.</span>
        )}
        <IconButton icon={Plus} label="Add a key at the playhead" onClick={addKey} />
      </div>
      <Plot channel={channel} param={param} selected={key && selected} onSelect={select} />
    </div>
  );
}

export function Curves(): ReactElement {
  const scene = useScene();
  const selection = useDocument((state) => state.selection);
  const [chosen, choose] = useState('');
  const ofSelection = shownChannels(scene, selection);
  const channels = ofSelection.length > 0 ? ofSelection : shownChannels(scene, []);
  const channel = channels.find((candidate) => idOf(candidate) === chosen) ?? channels[0];
  if (!channel) {
    return (
      <section className="empty" aria-label="Curve editor">
        <h2>Nothing is animated yet</h2>
        <p>Click the ◇ beside a value in the inspector, or turn on Auto-key and move something on another frame.</p>
      </section>
    );
  }
  return (
    <section className="curves" aria-label="Curve editor">
      <ul>
        {channels.map((one) => (
          <li key={idOf(one)}>
            <button type="button" aria-pressed={one === channel} onClick={() => choose(idOf(one))}>
              {paramOf(scene, one).label} <span className="faint">{one.node}</span>
            </button>
          </li>
        ))}
      </ul>
      <ChannelEditor key={idOf(channel)} channel={channel} />
    </section>
  );
}
