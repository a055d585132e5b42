import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { definitionOf } from '../../core/nodes';
import type { SceneNode } from '../../core/scene/document';
import { connect, disconnect } from '../../core/scene/edits';
import { wireProblem } from '../../core/scene/wiring';
import { selectOnly } from '../actions/nodes';
import { IconButton } from '../shell/IconButton';
import { edit, useScene } from '../state/document';

/** The node's wires as a form, so that they can also be made with the keyboard. */
export function Inputs({ node }: { node: SceneNode }): ReactElement | null {
  const scene = useScene();
  const inputs = Object.entries(definitionOf(node.type).inputs);
  if (inputs.length === 0) return null;
  return (
    <div className="inputs">
      {inputs.map(([input, { label, wires: capacity }]) => {
        const wires = scene.wires.filter((wire) => wire.to === node.name && wire.input === input);
        const free = scene.nodes.filter(
          ({ name: from }) =>
            !wires.some((wire) => wire.from === from) && !wireProblem(scene, { from, to: node.name, input }),
        );
        return (
          <div key={input} className="row">
            <span>{label}</span>
            <div className="sources">
              {wires.map((wire) => (
                <span key={wire.from} className="chip">
                  <button type="button" className="quiet" title="Select it" onClick={() => selectOnly([wire.from])}>
                    {wire.from}
                  </button>
                  <IconButton
                    icon={X}
                    label={`Unwire ${wire.from}`}
                    onClick={() => edit('Disconnect', (now) => disconnect(now, wire))}
                  />
                </span>
              ))}
              {(capacity === 'many' ? free.length > 0 : wires.length === 0) && (
                <select
                  aria-label={`Wire into ${label}`}
                  value=""
                  onChange={({ target }) =>
                    edit('Connect', (now) => connect(now, { from: target.value, to: node.name, input }))
                  }
                >
                  <option value="">{free.length > 0 ? 'Wire in…' : 'Nothing fits yet'}</option>
                  {free.map(({ name }) => (
                    <option key={name} value={name}>
                      {name}
                    </option>
                  ))}
                </select>
              )}
            </div>
          </div>
        );
      })}
    </div>
  );
}
