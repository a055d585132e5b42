import { Command } from 'cmdk';
import { type ReactElement, useEffect, useState } from 'react';
import type { SampleScene } from '../../core/host/contract';
import { NODE_DEFINITIONS, searchTermsOf } from '../../core/nodes';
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
  /** Shown beside the label if there is no shortcut. */
  section: string;
  synonyms?: string[];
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
        section,
        synonyms: command.synonyms,
        keys: command.keys?.[0],
        run: () => runCommand(id),
      })),
  );
  return [
    ...commands,
    ...currentScene().nodes.map(({ name }) => ({
      label: `Select ${name}`,
      section: 'Scene',
      run: () => selectOnly([name]),
    })),
    ...NODE_DEFINITIONS.map((definition) => ({
      label: `Add ${definition.label}`,
      synonyms: searchTermsOf(definition),
      section: 'Node',
      run: () =>
        createNode(definition.type, useGraph.getState().pointer ?? currentScene().nodes.at(-1)?.position ?? [0, 0]),
    })),
  ];
}

export function Palette(): ReactElement {
  const [query, setQuery] = useState('');
  // Captured once, before the search field takes the focus and changes which commands are enabled.
  const [entries] = useState(sceneEntries);
  const [samples, setSamples] = useState<SampleScene[]>([]);
  useEffect(() => attempt(async () => setSamples((await startup).samples)), []);
  const choose = ({ run }: PaletteEntry): void => {
    closeSheet();
    // Run it after the dialog has closed, so that the command can move the focus.
    setTimeout(() => attempt(run));
  };
  const all: PaletteEntry[] = [
    ...entries,
    ...samples.map((sample) => ({ label: `Open ${sample.title}`, section: 'Sample', run: () => openSample(sample) })),
  ];
  const found = rankedBy(
    query,
    all.map((entry) => ({ ...entry, more: entry.section })),
  );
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
              key={entry.label + entry.section}
              value={entry.label + entry.section}
              onSelect={() => choose(entry)}
            >
              {entry.label}
              <span aria-hidden>
                {entry.keys ? <kbd>{formatShortcut(entry.keys)}</kbd> : (entry.synonym ?? entry.section)}
              </span>
            </Command.Item>
          ))}
        </Command.List>
        {found.length === 0 && <p>Nothing matches.</p>}
      </Command>
    </Modal>
  );
}
