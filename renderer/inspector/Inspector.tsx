import { CircleOff, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { definitionOf } from '../../core/nodes';
import type { Backdrop, SceneNode } from '../../core/scene/document';
import { renameNode } from '../../core/scene/edits';
import { changeBackdrop } from '../actions/backdrops';
import { NAME_FIELD } from '../actions/focus';
import { useNodeStatus } from '../graph/status';
import { CommandButton } from '../shell/CommandButton';
import { TextField } from '../shell/TextField';
import { edit, select, selectedName, useDocument } from '../state/document';
import { useGraph } from '../state/graph';
import { WedgeParameters } from '../wedge/WedgeParameters';
import { Extras } from './Extras';
import { Inputs } from './Inputs';
import { Needs } from './Needs';
import { Overview } from './Overview';
import { Parameters } from './Parameters';
import { Uses } from './Uses';

function NodeDetails({ node }: { node: SceneNode }): ReactElement {
  const { label, help, inspector } = definitionOf(node.type);
  const { state, text, warnings } = useNodeStatus(node);
  const rename = (typed: string): void => {
    if (edit('Rename', (scene) => renameNode(scene, node.name, typed.trim()))) select([typed.trim()]);
  };
  return (
    <>
      <header>
        <h2>{label}</h2>
        <TextField id={NAME_FIELD} aria-label="Name" value={node.name} onCommit={rename} />
        <CommandButton id="bypass" icon={CircleOff} />
        <CommandButton id="delete" icon={Trash2} />
      </header>
      <p className="help">{help}</p>
      {inspector?.form === 'sweep' ? <WedgeParameters node={node} /> : <Parameters node={node} />}
      <p className={`status ${state}`}>{text}</p>
      {warnings.map((warning) => (
        <p key={warning} className="status warning">
          {warning}
        </p>
      ))}
      <Extras node={node} state={state} />
      <Inputs node={node} />
      <Uses node={node} />
    </>
  );
}

function BackdropDetails({ backdrop: { title, note }, index }: { backdrop: Backdrop; index: number }): ReactElement {
  // All that is typed in one visit is one undo step.
  const [typing, setTyping] = useState<symbol>();
  return (
    <>
      <header>
        <h2>Backdrop</h2>
        <TextField
          id={NAME_FIELD}
          aria-label="Title"
          value={title}
          onCommit={(typed) => changeBackdrop('Rename', index, { title: typed })}
        />
        <CommandButton id="delete" icon={Trash2} />
      </header>
      <p className="help">Drag it by its title, and the nodes on it come along.</p>
      <textarea
        aria-label="Note"
        placeholder="A note for whoever opens this next"
        value={note}
        onFocus={() => setTyping(Symbol('note'))}
        onChange={({ target }) => changeBackdrop('Edit Note', index, { note: target.value }, typing)}
      />
    </>
  );
}

export function Inspector(): ReactElement {
  const node = useDocument((state) => state.history.scene.nodes.find(({ name }) => name === selectedName(state)));
  const index = useGraph(({ selectedBackdrops }) => selectedBackdrops.at(-1) ?? -1);
  const backdrop = useDocument(({ history }) => history.scene.backdrops?.[index]);
  return (
    <section className="inspector" aria-label="Inspector">
      <div className="inspected">
        {node && <NodeDetails key={node.name} node={node} />}
        {!node && backdrop && <BackdropDetails key={index} backdrop={backdrop} index={index} />}
        {!node && !backdrop && <Overview />}
      </div>
      <Needs />
    </section>
  );
}
