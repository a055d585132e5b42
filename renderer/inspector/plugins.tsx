/** leva's own number inputs clamp to their slider and round small values away, so these take their place. */
import { Components, createPlugin, useInputContext } from 'leva/plugin';
import { Diamond, FolderOpen } from 'lucide-react';
import type { CSSProperties, ReactElement, ReactNode } from 'react';
import type { Vec3 } from '../../core/geometry/mesh';
import type { Param, Range } from '../../core/graph/params';
import { attempt } from '../actions/commands';
import { folderOf, workingFolder } from '../actions/files';
import { host } from '../platform';
import { IconButton } from '../shell/IconButton';
import { NumberField, TextField } from '../shell/TextField';
import { chooseFile } from '../state/dialogs';
import { useBinding } from './binding';

const { Row, Label } = Components;
const SLIDER_STEPS = 1000;

function useParamName(): string {
  return useInputContext<{ settings: { name: string } }>().settings.name;
}

function ParamRow({ param, children }: { param: Param; children: ReactNode }): ReactElement {
  return (
    <Row input>
      <Label>
        {param.label}
        {'unit' in param && param.unit && <span className="unit"> {param.unit}</span>}
      </Label>
      <div className="control">{children}</div>
    </Row>
  );
}

function Slider({
  range,
  label,
  value,
  onChange,
}: {
  range: Range;
  label: string;
  value: number | 'auto';
  onChange(value: number): void;
}): ReactElement {
  const { soft, logarithmic, integer } = range;
  const [low, high] = logarithmic ? soft.map(Math.log) : soft;
  const place = value === 'auto' ? low : logarithmic ? Math.log(Math.max(value, soft[0])) : value;
  const share = Math.min(Math.max((place - low) / (high - low), 0), 1);
  const valueAt = (step: number): number => {
    const along = low + ((high - low) * step) / SLIDER_STEPS;
    const exact = logarithmic ? Math.exp(along) : along;
    return integer ? Math.round(exact) : Number(exact.toPrecision(3));
  };
  return (
    <input
      type="range"
      aria-label={`${label} slider`}
      aria-valuetext={String(value)}
      className={value === 'auto' ? 'idle' : ''}
      style={{ '--share': `${100 * share}%` } as CSSProperties}
      max={SLIDER_STEPS}
      step={integer ? SLIDER_STEPS / (high - low) : 5}
      value={SLIDER_STEPS * share}
      onChange={(event) => onChange(valueAt(event.target.valueAsNumber))}
    />
  );
}

function Quantity(): ReactElement {
  const { param, value, set } = useBinding<'number' | 'numberOrAuto', number | 'auto'>(useParamName());
  const onAuto = param.kind === 'numberOrAuto' ? () => set('auto') : undefined;
  return (
    <ParamRow param={param}>
      <Slider range={param} label={param.label} value={value} onChange={set} />
      {onAuto && value !== 'auto' && (
        <button type="button" className="quiet small" onClick={onAuto}>
          Auto
        </button>
      )}
      <NumberField aria-label={param.label} value={value} onCommit={set} onAuto={onAuto} />
    </ParamRow>
  );
}

function Vector(): ReactElement {
  const { param, value, set, keying, toggleKey } = useBinding<'vector', Vec3>(useParamName());
  return (
    <ParamRow param={param}>
      {['X', 'Y', 'Z'].map((axis, index) => (
        <NumberField
          key={axis}
          className={`number axis-${axis}`}
          aria-label={`${param.label} ${axis}`}
          value={value[index]}
          onCommit={(next) => set(value.with(index, next) as Vec3)}
        />
      ))}
      {param.animatable && (
        <IconButton
          icon={Diamond}
          className={`key ${keying}`}
          label={`${keying === 'onKey' ? 'Remove' : 'Add'} key for ${param.label}`}
          onClick={toggleKey}
        />
      )}
    </ParamRow>
  );
}

function Path(): ReactElement {
  const { param, value, set } = useBinding<'asset' | 'output', string>(useParamName());
  const isRead = param.kind === 'asset';
  const take = async (typed: string): Promise<void> => {
    const { path, relative } = await host.locate(await workingFolder(), typed);
    set(isRead ? path : (relative ?? path));
  };
  const browse = async (): Promise<void> => {
    const folder = await workingFolder();
    const defaultPath = isRead ? folderOf(value) || folder : (await host.locate(folder, value || 'particles.abc')).path;
    const extensions = [...param.extensions];
    const path = await chooseFile({ mode: isRead ? 'open' : 'save', title: 'Choose file', defaultPath, extensions });
    if (path) await take(path);
  };
  return (
    <ParamRow param={param}>
      <div className="path">
        <TextField
          aria-label={param.label}
          title={value}
          value={value}
          onCommit={(typed) => (isRead && typed ? attempt(() => take(typed)) : set(typed))}
        />
        <span aria-hidden>
          <bdi>{value}</bdi>
        </span>
      </div>
      <IconButton icon={FolderOpen} label="Browse" onClick={() => attempt(browse)} />
    </ParamRow>
  );
}

/** The value lives in the scene, so leva is given none. */
const pluginOf = (component: () => ReactElement) =>
  createPlugin({ normalize: ({ name }: { name: string }) => ({ value: 0, settings: { name } }), component });

export const quantity = pluginOf(Quantity);
export const vector = pluginOf(Vector);
export const path = pluginOf(Path);
