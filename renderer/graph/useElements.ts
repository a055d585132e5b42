import type { Connection, Edge, OnEdgesChange, OnNodesChange } from '@xyflow/react';
import { useMemo, useState } from 'react';
import { definitionOf } from '../../core/nodes';
import { findNode, type Wire } from '../../core/scene/document';
import { moveNode } from '../../core/scene/edits';
import { edit, select, useDocument, useScene } from '../state/document';
import { useGraph } from '../state/graph';
import { SOCKET_COLORS } from './colors';
import type { CardNode } from './NodeCard';

export function wireOf({ source, target, targetHandle }: Connection | Edge): Wire {
  return { from: source, to: target, input: targetHandle ?? '' };
}

interface Elements {
  nodes: CardNode[];
  edges: Edge[];
  onNodesChange: OnNodesChange<CardNode>;
  onEdgesChange: OnEdgesChange;
}

/** The scene as React Flow's nodes and edges. Only sizes and the selected wires are kept apart from the document. */
export function useElements(): Elements {
  const scene = useScene();
  const selection = useDocument((state) => state.selection);
  const sizes = useGraph((state) => state.sizes);
  const [selectedWires, setSelectedWires] = useState<string[]>([]);

  const nodes = useMemo(
    () =>
      scene.nodes.map(
        (node): CardNode => ({
          id: node.name,
          type: 'card',
          data: { node },
          position: { x: node.position[0], y: node.position[1] },
          selected: selection.includes(node.name),
          measured: sizes.get(node.name),
          ariaLabel: `${node.name}, ${definitionOf(node.type).label}`,
        }),
      ),
    [scene.nodes, selection, sizes],
  );
  const edges = useMemo(
    () =>
      scene.wires.map(({ from, to, input }): Edge => {
        const id = JSON.stringify([from, to, input]);
        const { type } = definitionOf(findNode(scene, to).type).inputs[input];
        return {
          id,
          source: from,
          target: to,
          targetHandle: input,
          selected: selectedWires.includes(id),
          style: { stroke: SOCKET_COLORS[type] },
        };
      }),
    [scene, selectedWires],
  );

  const onNodesChange: OnNodesChange<CardNode> = (changes) => {
    const changed = changes
      .applyTo(nodes)
      .flatMap((after, index) => (after === nodes[index] ? [] : [{ before: nodes[index], after }]));
    for (const { before, after } of changed) {
      const { id, position, selected, measured } = after;
      if (measured !== before.measured) useGraph.setState((now) => ({ sizes: new Map(now.sizes).set(id, measured) }));
      if (position !== before.position)
        edit('Move', (now) => moveNode(now, id, [Math.round(position.x), Math.round(position.y)]));
      if (selected !== before.selected) {
        const others = useDocument.getState().selection.filter((name) => name !== id);
        select(selected ? [...others, id] : others);
      }
    }
  };
  const onEdgesChange: OnEdgesChange = (changes) =>
    setSelectedWires(changes.applyTo(edges).flatMap(({ id, selected }) => (selected ? id : [])));
  return { nodes, edges, onNodesChange, onEdgesChange };
}
