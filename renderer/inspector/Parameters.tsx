import { LevaPanel, useControls, useCreateStore } from 'leva';
import { type ReactElement, useEffect } from 'react';
import type { Param, ParamValue } from '../../core/graph/params';
import { definitionOf } from '../../core/nodes';
import type { SceneNode } from '../../core/scene/document';
import { setParams } from '../../core/scene/edits';
import { edit } from '../state/document';
import { InspectedNode } from './binding';
import { path, quantity, vector } from './plugins';

const THEME = {
  colors: {
    elevation1: 'var(--raised)',
    elevation2: 'var(--panel)',
    elevation3: 'var(--field)',
    accent1: 'var(--line-strong)',
    accent2: 'var(--accent)',
    accent3: 'var(--accent)',
    highlight1: 'var(--faint)',
    highlight2: 'var(--soft)',
    highlight3: 'var(--text)',
    toolTipBackground: 'var(--raised)',
    toolTipText: 'var(--text)',
  },
  fonts: { mono: 'var(--font)', sans: 'var(--font)' },
  fontSizes: { root: '12px' },
  radii: { sm: '4px' },
  sizes: { controlWidth: '58%', rowHeight: '24px' },
  space: { md: '14px' },
};

const PRESET = 'preset';
const CUSTOM = 'Custom';

type Change = (value: ParamValue, path: string, context: { fromPanel: boolean; initial: boolean }) => void;

/** leva reports its own initial values and ours too, and only the user's are edits. */
const whenUserSets =
  (apply: (value: ParamValue) => void): Change =>
  (value, _path, { fromPanel, initial }) =>
    fromPanel && !initial && apply(value);

function inputFor(node: SceneNode, name: string, param: Param): object {
  const described = { label: param.label, hint: param.help };
  if (param.kind === 'number' || param.kind === 'numberOrAuto') return quantity({ ...described, name });
  if (param.kind === 'vector') return vector({ ...described, name });
  if (param.kind === 'asset' || param.kind === 'output') return path({ ...described, name });
  return {
    ...described,
    value: node.params[name],
    ...(param.kind === 'choice' && {
      options: Object.fromEntries(Object.entries(param.options).map(([value, label]) => [label, value])),
    }),
    onChange: whenUserSets((value) =>
      edit(`Set ${param.label}`, (scene) => setParams(scene, node.name, { [name]: value })),
    ),
  };
}

function Controls({ node, shown }: { node: SceneNode; shown: [string, Param][] }): ReactElement {
  const { presets } = definitionOf(node.type);
  const matches = presets?.find(({ values }) =>
    Object.entries(values).every(([name, value]) => name === 'color' || node.params[name] === value),
  );
  const preset = matches?.label ?? CUSTOM;
  const store = useCreateStore();

  const schema = (): Record<string, object> => ({
    ...(presets && {
      [PRESET]: {
        label: 'Preset',
        value: preset,
        options: [...presets.map(({ label }) => label), CUSTOM],
        onChange: whenUserSets((label) =>
          edit('Apply Preset', (scene) =>
            setParams(scene, node.name, presets.find((one) => one.label === label)?.values ?? {}),
          ),
        ),
      },
    }),
    ...Object.fromEntries(shown.map(([name, param]) => [name, inputFor(node, name, param)])),
  });
  useControls(schema as () => Record<string, never>, { store });

  // Undo and presets change the scene behind leva's back.
  useEffect(() => {
    const levaOwn = shown.filter(([, { kind }]) => kind === 'choice' || kind === 'toggle' || kind === 'color');
    const values = Object.fromEntries(levaOwn.map(([name]) => [name, node.params[name]]));
    store.set(presets ? { ...values, [PRESET]: preset } : values, false);
  });
  return <LevaPanel store={store} theme={THEME} fill flat titleBar={false} hideCopyButton />;
}

/** A node's parameters, derived from its declaration. */
export function Parameters({ node }: { node: SceneNode }): ReactElement {
  const shown = Object.entries(definitionOf(node.type).params).filter(
    ([, param]) => param.appliesWhen?.(node.params) !== false,
  );
  return (
    <InspectedNode value={node}>
      <Controls key={JSON.stringify([node.name, node.type, shown.map(([name]) => name)])} node={node} shown={shown} />
    </InspectedNode>
  );
}
