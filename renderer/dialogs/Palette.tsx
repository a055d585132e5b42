import { Command } from 'cmdk';
import { type ReactElement, useEffect, useState } from 'react';
import type { SampleScene } from '../../core/host/contract';
import { NODE_DEFINITIONS } from '../../core/nodes';
import { openSample, startup } from '../actions/files';
import { createNode, selectOnly } from '../actions/nodes';
import { runCommand, SECTIONS } from '../commands';
import { captionOf, formatShortcut } from '../commands/command';
import { rankedBy } from '../shell/ranking';
import { closeSheet } from '../state/dialogs';
import { currentScene } from '../state/document';
import { useGraph } from '../state/graph';
import { attempt } from '../state/messages';
import { Modal } from './Modal';

interface PaletteEntry {
  label: string;
  more: string;
  keys?: string;
  run(): unknown;
}

function sceneEntries(): PaletteEntry[] {
  const commands = Object.entries(SECTIONS).flatMap(([section, groups]) =>
    groups
      .flatMap((group) => Object.entries(group))
      .filter(([id, { isEnabled }]) => id !== 'palette' && isEnabled?.() !== false)
      .map(([id, command]) => ({
        label: captionOf(command),
        more: section,
        keys: command.keys?.[0],
        run: () => runCommand(id),
      })),
  );
  return [
    ...commands,
    ...currentScene().nodes.map(({ name }) => ({
      label: `Select ${name}`,
      more: 'Scene',
      run: () => selectOnly([name]),
    })),
    ...NODE_DEFINITIONS.map(({ type, label }) => ({
      label: `Add ${label}`,
      more: 'Node',
      run: () => createNode(type, useGraph.getState().pointer ?? currentScene().nodes.at(-1)?.position ?? [0, 0]),
    })),
  ];
}

export function Palette(): ReactElement {
  const [query, setQuery] = useState('');
  // As they stand before the search field takes the focus.
  const [entries] = useState(sceneEntries);
  const [samples, setSamples] = useState<SampleScene[]>([]);
  useEffect(() => attempt(async () => setSamples((await startup).samples)), []);
  const choose = ({ run }: PaletteEntry): void => {
    closeSheet();
    // Once the dialog has gone, so that a command can take the focus.
    setTimeout(() => attempt(run));
  };
  const found = rankedBy<PaletteEntry>(query, [
    ...entries,
    ...samples.map((sample) => ({ label: `Open ${sample.title}`, more: 'Sample', run: () => openSample(sample) })),
  ]);
  return (
    <Modal title="Command palette" className="palette" onCancel={closeSheet}>
      <Command className="picker" label="Search commands" loop shouldFilter={false}>
        <Command.Input
          data-first
          placeholder="Search commands, nodes and samples"
          value={query}
          onValueChange={setQuery}
        />
        <Command.List label="Commands">
          {found.map((entry) => (
            <Command.Item
              key={entry.label + entry.more}
              value={entry.label + entry.more}
              onSelect={() => choose(entry)}
            >
              {entry.label}
              <span aria-hidden>{entry.keys ? <kbd>{formatShortcut(entry.keys)}</kbd> : entry.more}</span>
            </Command.Item>
          ))}
        </Command.List>
        {found.length === 0 && <p>Nothing matches.</p>}
      </Command>
    </Modal>
  );
}
