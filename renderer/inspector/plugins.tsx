/**
 * leva's own inputs clamp to their slider, round small values away and miss the keyboard, so these take their place.
 */
import { Components, createPlugin, useInputContext } from 'leva/plugin';
import { Diamond, FolderOpen, RotateCcw } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Offer } from '../../core/graph/node-type';
import { isAnimatable, offeredOptions, type Param } from '../../core/graph/params';
import type { Vec3 } from '../../core/vec3';
import { rounded } from '../../core/wording';
import { folderOf, workingFolder } from '../actions/files';
import { host } from '../platform';
import { IconButton } from '../shell/IconButton';
import { Slider } from '../shell/Slider';
import { NumberField, TextField } from '../shell/TextField';
import { chooseFile } from '../state/dialogs';
import { attempt } from '../state/messages';
import { type Binding, useBinding, useOffer } from './binding';

const { Row, Label } = Components;

function useParamName(): string {
  return useInputContext<{ settings: { name: string } }>().settings.name;
}

const described = ({ label, help }: Param, suffix = ''): object => ({
  'aria-label': label + suffix,
  'aria-description': help,
});

/** A value between keys has more digits than a field can show. Only what is shown is shortened. */
function shown({ keying, param }: Omit<Binding, 'set'>, value: number): number {
  if (keying !== 'between') return value;
  return Number(rounded(param.kind === 'vector' ? Number(value.toFixed(3)) : value));
}

function ParamRow({ binding, children }: { binding: Omit<Binding, 'set'>; children: ReactNode }): ReactElement {
  const { param, keying, toggleKey, reset } = binding;
  return (
    <Row input>
      <div className="param-label">
        <Label>
          {param.label}
          {'unit' in param && param.unit && <span className="unit"> {param.unit}</span>}
        </Label>
        {reset && param.kind !== 'asset' && (
          <IconButton icon={RotateCcw} className="reset" label={`Reset ${param.label}`} onClick={reset} />
        )}
      </div>
      <div className={`control ${keying}`}>
        {children}
        {isAnimatable(param) ? (
          <IconButton
            icon={Diamond}
            className="key"
            label={`${keying === 'onKey' ? 'Remove' : 'Add'} key for ${param.label}`}
            onClick={toggleKey}
          />
        ) : (
          <span className="key" />
        )}
      </div>
    </Row>
  );
}

function NumberControl(): ReactElement {
  const binding = useBinding<'number' | 'numberOrAuto', number | 'auto'>(useParamName());
  const { param, value, set } = binding;
  const onAuto = param.kind === 'numberOrAuto' ? () => set('auto') : undefined;
  return (
    <ParamRow binding={binding}>
      <Slider range={param} label={param.label} value={value} onChange={set} />
      <NumberField
        {...described(param)}
        unit={param.unit}
        range={param}
        value={value === 'auto' ? value : shown(binding, value)}
        onCommit={set}
        onAuto={onAuto}
      />
    </ParamRow>
  );
}

function VectorControl(): ReactElement {
  const binding = useBinding<'vector', Vec3>(useParamName());
  const { param, value, set } = binding;
  return (
    <ParamRow binding={binding}>
      {['X', 'Y', 'Z'].map((axis, index) => (
        <NumberField
          key={axis}
          className={`number axis-${axis}`}
          {...described(param, ` ${axis}`)}
          unit={param.unit}
          range={param}
          value={shown(binding, value[index])}
          onCommit={(next) => set(value.with(index, next) as Vec3)}
        />
      ))}
    </ParamRow>
  );
}

function ToggleControl(): ReactElement {
  const binding = useBinding<'toggle', boolean>(useParamName());
  return (
    <ParamRow binding={binding}>
      <input
        type="checkbox"
        {...described(binding.param)}
        checked={binding.value}
        onChange={({ target }) => binding.set(target.checked)}
      />
    </ParamRow>
  );
}

function Picker({ binding, options, chosen }: { binding: Binding<'choice' | 'text', string> } & Offer): ReactElement {
  const value = String(binding.value);
  const picked = options.some(([option]) => option === value) ? value : chosen;
  return (
    <select {...described(binding.param)} value={picked ?? value} onChange={({ target }) => binding.set(target.value)}>
      {picked === undefined && <option value={value}>{value} (not found)</option>}
      {options.map(([option, label]) => (
        <option key={option} value={option}>
          {label}
        </option>
      ))}
    </select>
  );
}

function ChoiceControl(): ReactElement {
  const binding = useBinding<'choice', string>(useParamName());
  return (
    <ParamRow binding={binding}>
      <Picker binding={binding} options={offeredOptions(binding.param, binding.value)} />
    </ParamRow>
  );
}

function ColorControl(): ReactElement {
  const binding = useBinding<'color', string>(useParamName());
  const { param, value, set } = binding;
  return (
    <ParamRow binding={binding}>
      <input type="color" {...described(param, ' picker')} value={value} onChange={({ target }) => set(target.value)} />
      <TextField {...described(param)} value={value} onCommit={(typed) => set(typed.trim().replace(/^#?/, '#'))} />
    </ParamRow>
  );
}

function TextControl(): ReactElement {
  const name = useParamName();
  const binding = useBinding<'text', string>(name);
  const offer = useOffer(name);
  return (
    <ParamRow binding={binding}>
      {offer ? (
        <Picker binding={binding} {...offer} />
      ) : (
        <TextField {...described(binding.param)} value={String(binding.value)} onCommit={binding.set} />
      )}
    </ParamRow>
  );
}

function PathControl(): ReactElement {
  const binding = useBinding<'asset' | 'output', string>(useParamName());
  const { param, value, set } = binding;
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
    <ParamRow binding={binding}>
      <div className="path">
        <TextField
          {...described(param)}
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

type Plugin = (input: { name: string; label: string; hint: string }) => object;

/** The value lives in the scene, so leva is given none. */
const pluginOf = (component: () => ReactElement): Plugin =>
  createPlugin({ normalize: ({ name }: { name: string }) => ({ value: 0, settings: { name } }), component });

const number = pluginOf(NumberControl);
const path = pluginOf(PathControl);

export const PLUGINS: Record<Param['kind'], Plugin> = {
  number: number,
  numberOrAuto: number,
  vector: pluginOf(VectorControl),
  toggle: pluginOf(ToggleControl),
  choice: pluginOf(ChoiceControl),
  color: pluginOf(ColorControl),
  text: pluginOf(TextControl),
  asset: path,
  output: path,
};
