import type { ReactElement } from 'react';
import { definitionOf } from '../../core/nodes';
import { MESH_USES } from '../../core/nodes/recipes';
import type { SceneNode } from '../../core/scene/document';
import { putToUse, USE_LABELS } from '../actions/use-mesh';
import { useScene } from '../state/document';
import { attempt } from '../state/messages';

/** Buttons that wire an unused mesh into the simulation. */
export function Uses({ node: { name, type } }: { node: SceneNode }): ReactElement | null {
  const isWired = useScene().wires.some(({ from }) => from === name);
  if (isWired || definitionOf(type).output !== 'mesh') return null;
  return (
    <div className="inputs">
      <div className="row">
        <span>Use it as</span>
        <div className="sources uses">
          {MESH_USES.map((use) => (
            <button
              key={use}
              type="button"
              aria-label={`Use it as ${USE_LABELS[use]}`}
              onClick={() => attempt(() => putToUse(name, use))}
            >
              {USE_LABELS[use]}
            </button>
          ))}
        </div>
      </div>
    </div>
  );
}
