import type { ReactElement } from 'react';
import { definitionOf } from '../../core/nodes';
import type { SceneNode } from '../../core/scene/document';
import { putToUse, ROLES } from '../actions/uses';
import { useScene } from '../state/document';
import { attempt } from '../state/messages';

/** For a mesh that is wired to nothing yet. */
export function Uses({ node: { name, type } }: { node: SceneNode }): ReactElement | null {
  const isWired = useScene().wires.some(({ from }) => from === name);
  if (isWired || definitionOf(type).output !== 'mesh') return null;
  return (
    <div className="inputs">
      <div className="row">
        <span>Use it as</span>
        <div className="sources uses">
          {ROLES.map((role) => (
            <button
              key={role}
              type="button"
              aria-label={`Use it as ${role}`}
              onClick={() => attempt(() => putToUse(name, role))}
            >
              {role}
            </button>
          ))}
        </div>
      </div>
    </div>
  );
}
