import { BookmarkPlus, BookmarkX } from 'lucide-react';
import type { ReactElement } from 'react';
import { keepsBake } from '../../core/graph/params';
import { definitionOf } from '../../core/nodes';
import type { NodePreset } from '../../core/nodes/definition';
import type { SceneNode } from '../../core/scene/document';
import { overwriteParams } from '../../core/scene/keying';
import { IconButton } from '../shell/IconButton';
import { ask, openSheet } from '../state/dialogs';
import { edit } from '../state/document';
import { attempt } from '../state/messages';
import { deletePreset, type OwnPreset, useOwnPresets } from '../state/presets';

function usePresets(type: string): NodePreset[] {
  const own = useOwnPresets(({ presets }) => presets).filter((preset) => preset.type === type);
  return [...(definitionOf(type).presets ?? []), ...own];
}

const isOwn = (preset?: NodePreset): preset is OwnPreset => preset !== undefined && 'entry' in preset;

/** The preset whose physical values the node has. If several match, one whose colour also matches is preferred. */
export function usePresetOf({ type, params, keys }: SceneNode): NodePreset | undefined {
  const declared = definitionOf(type).params;
  const agrees = ([name, value]: [string, unknown]): boolean =>
    !keys?.[name] && JSON.stringify(params[name]) === JSON.stringify(value);
  const matching = usePresets(type).filter(({ values }) =>
    Object.entries(values).every(
      (entry) => !Object.hasOwn(declared, entry[0]) || keepsBake(declared[entry[0]]) || agrees(entry),
    ),
  );
  return matching.findLast(({ values }) => Object.entries(values).every(agrees)) ?? matching[0];
}

async function confirmDelete(preset: OwnPreset): Promise<void> {
  const text = `${preset.label} will leave your presets. Scenes that use it keep their values.`;
  if (await ask({ title: 'Delete preset?', text, choices: ['Delete'] })) await deletePreset(preset);
}

export function PresetRow({ node }: { node: SceneNode }): ReactElement {
  const presets = usePresets(node.type);
  const current = usePresetOf(node);
  const optionsFor = (isWanted: (preset: NodePreset) => boolean): ReactElement[] =>
    presets.filter(isWanted).map((preset) => (
      <option key={preset.label} value={presets.indexOf(preset)}>
        {preset.label}
      </option>
    ));
  return (
    <div className="row preset-row">
      <span>Preset</span>
      <div className="control">
        <select
          aria-label="Preset"
          value={current ? presets.indexOf(current) : ''}
          onChange={({ target }) =>
            edit('Apply Preset', (scene) => overwriteParams(scene, node.name, presets[Number(target.value)].values))
          }
        >
          {!current && <option value="">Custom</option>}
          {optionsFor((preset) => !isOwn(preset))}
          {presets.some(isOwn) && <optgroup label="Yours">{optionsFor(isOwn)}</optgroup>}
        </select>
        {isOwn(current) ? (
          <IconButton
            icon={BookmarkX}
            className="key"
            label="Delete preset"
            onClick={() => attempt(() => confirmDelete(current))}
          />
        ) : (
          <IconButton
            icon={BookmarkPlus}
            className="key"
            label="Save as a preset"
            onClick={() => openSheet('preset')}
          />
        )}
      </div>
    </div>
  );
}
