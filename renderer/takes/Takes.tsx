import { Camera, Columns2, History, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Take } from '../../core/scene/document';
import { differences, removeTake, renameTake } from '../../core/scene/takes';
import { restore } from '../actions/restore-take';
import { compareWith } from '../actions/takes';
import { CommandButton } from '../shell/CommandButton';
import { IconButton } from '../shell/IconButton';
import { TextField } from '../shell/TextField';
import { edit, useScene } from '../state/document';
import { attempt } from '../state/messages';
import { useComparison } from '../state/simulation';

function TakeRow({ take }: { take: Take }): ReactElement {
  const isCompared = useComparison(({ takeId }) => takeId === take.id);
  const summary = differences(take, useScene()).join(' · ') || 'The same values as the scene';
  return (
    <li>
      <TextField
        aria-label="Take name"
        value={take.name}
        onCommit={(name) => edit('Rename Take', (scene) => renameTake(scene, take.id, name.trim()))}
      />
      <p title={summary}>{summary}</p>
      <button
        type="button"
        aria-pressed={isCompared}
        onClick={() => attempt(() => compareWith(isCompared ? null : take))}
      >
        <Columns2 size={14} aria-hidden /> Compare
      </button>
      <button
        type="button"
        title="Restore the nodes and values that this take was baked with"
        onClick={() => attempt(() => restore(take))}
      >
        <History size={14} aria-hidden /> Restore
      </button>
      <IconButton
        icon={Trash2}
        label={`Delete ${take.name}`}
        onClick={() => edit('Delete Take', (scene) => removeTake(scene, take.id))}
      />
    </li>
  );
}

export function Takes(): ReactElement {
  const { takes = [] } = useScene();
  if (takes.length === 0) {
    return (
      <section className="empty" aria-label="Takes">
        <h2>No takes yet</h2>
        <p>A take is a snapshot of the scene and its bake. Keep one to compare it with what you try next.</p>
        <CommandButton id="keepTake" icon={Camera} text="Keep this bake" />
      </section>
    );
  }
  return (
    <section className="takes" aria-label="Takes">
      <ul>
        {takes.map((take) => (
          <TakeRow key={take.id} take={take} />
        ))}
      </ul>
    </section>
  );
}
