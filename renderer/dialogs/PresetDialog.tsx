import { type ReactElement, useState } from 'react';
import { definitionOf } from '../../core/nodes';
import { findNode } from '../../core/scene/document';
import { paramAt } from '../../core/scene/keying';
import { currentFrame } from '../actions/playback';
import { ask, closeSheet } from '../state/dialogs';
import { currentScene, selectedName, useDocument } from '../state/document';
import { attempt } from '../state/messages';
import { savePreset } from '../state/presets';
import { Buttons, Modal } from './Modal';

async function saveSelectedAs(label: string): Promise<void> {
  const node = findNode(currentScene(), selectedName(useDocument.getState()) ?? '');
  const names = Object.entries(definitionOf(node.type).params).flatMap(([name, { appliesWhen }]) =>
    appliesWhen?.(node.params) === false ? [] : name,
  );
  const values = Object.fromEntries(names.map((name) => [name, paramAt(node, name, currentFrame())]));
  const question = { title: 'Replace preset?', text: `You already have one named ${label}.`, choices: ['Replace'] };
  if (await savePreset(node.type, { label, values }, () => ask(question))) closeSheet();
}

export function PresetDialog(): ReactElement {
  const [label, setLabel] = useState('');
  return (
    <Modal title="Save as a preset" onCancel={closeSheet} onSubmit={() => attempt(() => saveSelectedAs(label.trim()))}>
      <p className="faint">The preset is saved in your profile, so you can use it in any scene.</p>
      <input
        type="text"
        aria-label="Preset name"
        placeholder="Name"
        required
        pattern=".*\S.*"
        data-first
        value={label}
        onChange={({ target }) => setLabel(target.value)}
      />
      <Buttons action="Save" onCancel={closeSheet} />
    </Modal>
  );
}
