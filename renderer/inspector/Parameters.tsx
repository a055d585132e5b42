import { LevaPanel, useControls, useCreateStore } from 'leva';
import { type ReactElement, useState } from 'react';
import { describeLimits, keepsBake, type Param } from '../../core/graph/params';
import { definitionOf, paramsOf } from '../../core/nodes';
import type { NodePreset } from '../../core/nodes/definition';
import type { SceneNode } from '../../core/scene/document';
import { useScene } from '../state/document';
import { useSettings } from '../state/settings';
import { BaseValues, InspectedNode } from './binding';
import { PresetRow, usePresetOf } from './PresetRow';
import { PLUGINS } from './plugins';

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
  sizes: { controlWidth: '60%', rowHeight: '24px' },
  space: { md: '12px' },
};

type ParamEntry = [name: string, param: Param];

function inputFor([name, param]: ParamEntry): [string, object] {
  const limits = describeLimits(param);
  return [
    name,
    PLUGINS[param.kind]({ name, label: param.label, hint: `${param.help}${limits && ` It must be ${limits}.`}` }),
  ];
}

function Panel({ entries }: { entries: ParamEntry[] }): ReactElement {
  const store = useCreateStore();
  useControls((() => Object.fromEntries(entries.map(inputFor))) as () => Record<string, never>, { store });
  return <LevaPanel store={store} theme={THEME} fill flat titleBar={false} hideCopyButton />;
}

function Controls({ entries }: { entries: ParamEntry[] }): ReactElement | null {
  return entries.length > 0 ? <Panel key={entries.map(([name]) => name).join()} entries={entries} /> : null;
}

/**
 * A node's parameters, derived from its declaration. What a preset decides, and what is seldom needed, is folded away.
 */
export function Parameters({ node, except = [] }: { node: SceneNode; except?: string[] }): ReactElement {
  const { presets } = definitionOf(node.type);
  const isUnfolded = useSettings((state) => state.unfoldsDetails);
  const preset = usePresetOf(node);
  // After a change to a preset's values, resetting one brings it back to that preset's.
  const [base, setBase] = useState<NodePreset | undefined>(preset);
  if (preset && preset !== base) setBase(preset);

  const wired = useScene().wires.flatMap(({ to, input }) => (to === node.name ? input : []));
  const entries = Object.entries(paramsOf(node)).filter(
    ([name, { appliesWhen, unlessWired = '' }]) =>
      !except.includes(name) && appliesWhen?.(node.params) !== false && !wired.includes(unlessWired),
  );
  const isFolded = ([name, param]: ParamEntry): boolean =>
    Boolean(param.advanced) ||
    (!keepsBake(param) && Boolean(presets) && (Boolean(param.appliesWhen) || name in (presets?.[0].values ?? {})));
  const folded = entries.filter(isFolded);
  return (
    <InspectedNode value={node}>
      <BaseValues value={base?.values ?? {}}>
        {presets && <PresetRow node={node} />}
        <Controls entries={entries.filter((entry) => !isFolded(entry))} />
        {folded.length > 0 && (
          <details
            open={isUnfolded}
            onToggle={({ currentTarget }) => useSettings.setState({ unfoldsDetails: currentTarget.open })}
          >
            <summary>{presets ? 'Physics' : 'Advanced'}</summary>
            {isUnfolded && <Controls entries={folded} />}
          </details>
        )}
      </BaseValues>
    </InspectedNode>
  );
}
