import { Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { definitionOf } from '../../core/nodes';
import { exportNode } from '../../core/nodes/export';
import type { SceneNode } from '../../core/scene/document';
import { renameNode } from '../../core/scene/edits';
import { attempt } from '../actions/commands';
import { exportAsNodeSays } from '../actions/exports';
import { deleteItems } from '../actions/nodes';
import { useNodeStatus } from '../graph/status';
import { IconButton } from '../shell/IconButton';
import { TextField } from '../shell/TextField';
import { edit, select, useDocument } from '../state/document';
import { Parameters } from './Parameters';

const NAME_FIELD = 'node-name';

export function focusName(): void {
  document.getElementById(NAME_FIELD)?.focus();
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
        <IconButton icon={Trash2} label="Delete node" shortcut="Delete" onClick={() => deleteItems([node.name], [])} />
      </header>
      <p className="help">{help}</p>
      <Parameters node={node} />
      <p className={`status ${state}`}>{text}</p>
      {warnings.map((warning) => (
        <p key={warning} className="status warning">
          {warning}
        </p>
      ))}
      {node.type === exportNode.type && (
        <button
          type="button"
          className="primary"
          disabled={state !== 'done'}
          onClick={() => attempt(() => exportAsNodeSays(String(node.params.path)))}
        >
          Export now
        </button>
      )}
    </>
  );
}

function Welcome(): ReactElement {
  return (
    <div className="welcome">
      <h2>Nothing selected</h2>
      <p>Click a node to change it, or press Space to play.</p>
      <h3>From your mesh to a cache</h3>
      <ol>
        <li>Drop an OBJ, STL, PLY or glTF file on the window.</li>
        <li>Drag from its output into empty space, and add Sample, then Material, then Emitter.</li>
        <li>Wire the Emitter into the Solver.</li>
        <li>Play, then choose Export.</li>
      </ol>
    </div>
  );
}

export function Inspector(): ReactElement {
  const node = useDocument(({ history, selection }) =>
    history.scene.nodes.find(({ name }) => name === selection.at(-1)),
  );
  return (
    <section className="inspector" aria-label="Inspector">
      {node ? <NodeDetails key={node.name} node={node} /> : <Welcome />}
    </section>
  );
}
