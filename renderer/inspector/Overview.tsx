import type { ReactElement } from 'react';
import { findSolver } from '../../core/scene/document';
import { selectOnly } from '../actions/nodes';
import { runCommand } from '../commands';
import { useScene } from '../state/document';
import { Parameters } from './Parameters';

/** With nothing selected: what is changed most often, which is the materials and the Solver. */
export function Overview(): ReactElement {
  const scene = useScene();
  const solver = findSolver(scene);
  const materials = scene.nodes.filter(({ type }) => type === 'material' || type === 'cloth');
  return (
    <>
      <header>
        <h2>Scene</h2>
      </header>
      <p className="help">
        {materials.length > 0
          ? 'Press Space to play. Click a node, or something in the viewport, to change it.'
          : 'Drop a mesh on the window, or press Tab over the graph to add a node.'}
      </p>
      {solver && <Parameters key={solver.name} node={solver} />}
      <div className="inputs">
        <div className="row">
          <span>Materials</span>
          <div className="sources">
            {materials.map(({ name, params }) => (
              <button key={name} type="button" onClick={() => selectOnly([name])}>
                <i className="swatch" style={{ background: String(params.color) }} />
                {name}
              </button>
            ))}
            <button type="button" className="quiet" onClick={() => runCommand('importMesh')}>
              Import a mesh…
            </button>
          </div>
        </div>
      </div>
    </>
  );
}
