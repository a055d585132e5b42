import type { ReactElement } from 'react';
import type { NumberRange } from '../../core/graph/params';
import { paramsOf } from '../../core/nodes';
import { applicableParams, firstSweepOf } from '../../core/nodes/wedge/first-sweep';
import { findNode, type SceneNode } from '../../core/scene/document';
import { setParams } from '../../core/scene/edits';
import { BorrowedRanges } from '../inspector/binding';
import { Parameters } from '../inspector/Parameters';
import { SelectRow } from '../shell/SelectRow';
import { edit, useScene } from '../state/document';

function rangeOf({ unit, soft, logarithmic, integer, min, max, above, below }: NumberRange): NumberRange {
  return { unit, soft, logarithmic, integer, min, max, above, below };
}

/** A Wedge node's parameters, with lists to choose its target from. */
export function WedgeParameters({ node }: { node: SceneNode }): ReactElement {
  const scene = useScene();
  const targets = scene.nodes.filter((other) => applicableParams(other).length > 0);
  const target = targets.find(({ name }) => name === node.params.node);
  const parameter = String(node.params.parameter);
  const setTarget = (name: string, wanted?: string): void =>
    void edit('Set Wedge Target', (now) => setParams(now, node.name, firstSweepOf(findNode(now, name), wanted)));
  const swept = target && paramsOf(target)[parameter];
  const range = swept && 'soft' in swept ? rangeOf(swept) : {};
  return (
    <>
      <div className="wedge-target">
        <SelectRow
          label="Node"
          value={target?.name ?? ''}
          options={targets.map(({ name }) => [name, name])}
          onChange={setTarget}
        />
        {target && (
          <SelectRow
            label="Parameter"
            value={parameter}
            options={applicableParams(target).map(([name, { label }]) => [name, label])}
            onChange={(name) => setTarget(target.name, name)}
          />
        )}
      </div>
      <BorrowedRanges value={{ from: range, to: range }}>
        <Parameters node={node} except={['node', 'parameter', ...(swept?.kind === 'vector' ? [] : ['component'])]} />
      </BorrowedRanges>
    </>
  );
}
