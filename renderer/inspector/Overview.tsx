import { Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { definitionOf } from '../../core/nodes';
import { findSolver } from '../../core/nodes/roles';
import { selectOnly, withSolver } from '../actions/nodes';
import { runCommand } from '../commands';
import { edit, useScene } from '../state/document';
import { Notices } from './Notices';
import { Parameters } from './Parameters';

const ADVICE = {
  ready: 'Press Space to play. Click a node, or something in the viewport, to change it.',
  empty: 'Drop a mesh on the window, or press Tab over the graph to add a node.',
  noSolver: 'Nothing is simulated without a Solver. A new one takes every emitter, collider and force.',
};

/** The inspector while nothing is selected. It shows what is changed most often: the Solver and the materials. */
export function Overview(): ReactElement {
  const scene = useScene();
  const solver = findSolver(scene);
  const materials = scene.nodes.flatMap(({ name, type, params }) => {
    const swatch = definitionOf(type).inspector?.swatch;
    return swatch ? { name, color: String(params[swatch]) } : [];
  });
  return (
    <>
      <header>
        <h2>Scene</h2>
      </header>
      <p className="help">{solver ? (materials.length > 0 ? ADVICE.ready : ADVICE.empty) : ADVICE.noSolver}</p>
      {solver ? (
        <Parameters key={solver.name} node={solver} />
      ) : (
        <button type="button" className="primary" onClick={() => edit('Add Solver', withSolver)}>
          Add a Solver
        </button>
      )}
      {solver && <Notices solver={solver.name} />}
      <div className="inputs">
        <div className="row">
          <span>Materials</span>
          <div className="sources">
            {materials.map(({ name, color }) => (
              <button key={name} type="button" onClick={() => selectOnly([name])}>
                <i className="swatch" style={{ background: color }} />
                {name}
              </button>
            ))}
            <button type="button" onClick={() => runCommand('importMesh')}>
              <Plus size={13} aria-hidden />
              Import a mesh…
            </button>
          </div>
        </div>
      </div>
    </>
  );
}
