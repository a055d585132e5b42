import { Command } from 'cmdk';
import { type ReactElement, useState } from 'react';
import { searchTermsOf } from '../../core/nodes';
import type { NodeDefinition, NodePreset } from '../../core/nodes/definition';
import { rankedBy } from '../shell/ranking';
import { SOCKET_COLORS } from './colors';

interface NodeSearchProps {
  /** In the window. */
  at: { x: number; y: number };
  choices: readonly NodeDefinition[];
  onClose(chosen?: NodeDefinition, params?: NodePreset['values']): void;
}

const SIZE = { width: 280, height: 380 };

export function NodeSearch({ at, choices, onClose }: NodeSearchProps): ReactElement {
  const [query, setQuery] = useState('');
  const [current, setCurrent] = useState('');
  // Presets are found too, so that typing "honey" gives a Material that is honey.
  const entries = choices.flatMap((definition) => [
    {
      definition,
      label: definition.label,
      synonyms: searchTermsOf(definition),
      more: definition.help,
      preset: undefined,
    },
    ...(query
      ? (definition.presets ?? []).map((preset) => ({ definition, label: preset.label, more: '', preset }))
      : []),
  ]);
  const found = rankedBy(query, entries);
  const left = Math.min(at.x, window.innerWidth - SIZE.width - 8);
  const top = Math.max(8, Math.min(at.y, window.innerHeight - SIZE.height - 8));
  return (
    <Command
      className="picker node-search"
      label="Search nodes"
      loop
      shouldFilter={false}
      value={current}
      onValueChange={setCurrent}
      style={{ left, top, width: SIZE.width, maxHeight: SIZE.height }}
      onKeyDown={(event) => {
        if (event.key !== 'Escape' && event.key !== 'Tab') return;
        event.preventDefault();
        onClose();
      }}
    >
      <Command.Input
        autoFocus
        placeholder="Search nodes"
        value={query}
        onValueChange={setQuery}
        onBlur={() => onClose()}
      />
      {/* Pressing in the list must not take the focus, which would close it before the click. */}
      <Command.List label="Nodes" onMouseDown={(event) => event.preventDefault()}>
        {found.map(({ definition, label, preset, synonym }) => (
          <Command.Item key={label} value={label} onSelect={() => onClose(definition, preset?.values)}>
            <i style={{ background: SOCKET_COLORS[definition.output ?? 'simulation'] }} />
            {label}
            <span aria-hidden>{preset ? definition.label : (synonym ?? definition.category)}</span>
          </Command.Item>
        ))}
      </Command.List>
      <p>{(found.find(({ label }) => label === current) ?? found[0])?.definition.help ?? 'No node matches.'}</p>
    </Command>
  );
}
