import type { ReactElement } from 'react';
import { definitionOf } from '../../core/nodes';
import type { SceneNode } from '../../core/scene/document';
import { putToUse, ROLE_CHAINS } from '../actions/nodes';
import { useScene } from '../state/document';

/** For a mesh that is wired to nothing yet. */
export function Uses({ node: { name, type } }: { node: SceneNode }): ReactElement | null {
  const isWired = useScene().wires.some(({ from }) => from === name);
  if (isWired || definitionOf(type).output !== 'mesh') return null;
  return (
    <div className="inputs">
      <div className="row">
        <span>Use it as</span>
        <div className="sources uses">
          {(Object.keys(ROLE_CHAINS) as (keyof typeof ROLE_CHAINS)[]).map((role) => (
            <button key={role} type="button" aria-label={`Use it as ${role}`} onClick={() => putToUse(name, role)}>
              {role}
            </button>
          ))}
        </div>
      </div>
    </div>
  );
}
