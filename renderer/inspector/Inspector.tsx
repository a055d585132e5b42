import { CircleOff, Trash2 } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { definitionOf } from '../../core/nodes';
import type { Backdrop, SceneNode } from '../../core/scene/document';
import { renameNode } from '../../core/scene/edits';
import { changeBackdrop } from '../actions/backdrops';
import { exportAsNodeSays } from '../actions/exports';
import { NAME_FIELD } from '../actions/focus';
import { relink } from '../actions/imports';
import { useNodeStatus } from '../graph/status';
import { host } from '../platform';
import { CommandButton } from '../shell/CommandButton';
import { TextField } from '../shell/TextField';
import { edit, select, selectedName, useDocument } from '../state/document';
import { useGraph } from '../state/graph';
import { attempt } from '../state/messages';
import { WedgeParameters } from '../wedge/WedgeParameters';
import { Inputs } from './Inputs';
import { Needs } from './Needs';
import { Notices } from './Notices';
import { Overview } from './Overview';
import { Parameters } from './Parameters';
import { Uses } from './Uses';

function Relink({ path }: { path: string }): ReactElement | null {
  const [isMissing, setMissing] = useState(false);
  useEffect(() => void host.assets.stamp(path).then((stamp) => setMissing(stamp === null)), [path]);
  if (!isMissing) return null;
  return (
    <button type="button" className="primary" onClick={() => attempt(() => relink(path))}>
      Relink…
    </button>
  );
}

function NodeDetails({ node }: { node: SceneNode }): ReactElement {
  const { label, help } = definitionOf(node.type);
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
      {node.type === 'wedge' ? <WedgeParameters node={node} /> : <Parameters node={node} />}
      <p className={`status ${state}`}>{text}</p>
      {warnings.map((warning) => (
        <p key={warning} className="status warning">
          {warning}
        </p>
      ))}
      {node.type === 'solver' && state !== 'off' && <Notices solver={node.name} />}
      {node.type === 'meshFile' && state === 'failed' && node.params.path && <Relink path={String(node.params.path)} />}
      {node.type === 'export' && (
        <button
          type="button"
          className="primary"
          disabled={state !== 'done'}
          onClick={() => attempt(() => exportAsNodeSays(node))}
        >
          Export now
        </button>
      )}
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
