import type { Connection, Edge, OnEdgesChange, OnNodesChange } from '@xyflow/react';
import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { definitionOf } from '../../core/nodes';
import { findNode, type Scene, type Wire } from '../../core/scene/document';
import { moveNode } from '../../core/scene/edits';
import { edgeIdOf } from '../actions/nodes';
import { edit, select, useDocument, useScene } from '../state/document';
import { useGraph } from '../state/graph';
import { useSimulation } from '../state/simulation';
import type { BackdropNode } from './BackdropCard';
import { SOCKET_COLORS } from './colors';
import type { CardNode } from './NodeCard';
import { nodesOn } from './placement';

export type GraphElement = CardNode | BackdropNode;

export function wireOf({ source, target, targetHandle }: Connection | Edge): Wire {
  return { from: source, to: target, input: targetHandle ?? '' };
}

interface GraphElements {
  nodes: GraphElement[];
  edges: Edge[];
  onNodesChange: OnNodesChange<GraphElement>;
  onEdgesChange: OnEdgesChange;
}

/** The nodes that each backdrop had as the drag began. Those that it passes over are not picked up. */
let nodesOnBackdrops: string[][] | undefined;

export function noteBackdropDrag(scene: Scene | null): void {
  nodesOnBackdrops = scene?.backdrops?.map((backdrop) => nodesOn(scene, backdrop));
}

function withBackdropAt(scene: Scene, index: number, position: [number, number]): Scene {
  const backdrop = scene.backdrops?.[index];
  if (!backdrop) return scene;
  const [right, down] = position.map((value, axis) => value - backdrop.position[axis]);
  const { selection } = useDocument.getState();
  const carried = (nodesOnBackdrops?.[index] ?? nodesOn(scene, backdrop)).filter((name) => !selection.includes(name));
  return carried.reduce<Scene>(
    (now, name) => {
      const [x, y] = findNode(now, name).position;
      return moveNode(now, name, [x + right, y + down]);
    },
    { ...scene, backdrops: scene.backdrops?.with(index, { ...backdrop, position }) },
  );
}

const toggled = <Item>(items: Item[], item: Item, isIn?: boolean): Item[] => [
  ...items.filter((other) => other !== item),
  ...(isIn ? [item] : []),
];

function applyChange(before: GraphElement, after: GraphElement): void {
  const { id, selected, measured } = after;
  const position: [number, number] = [Math.round(after.position.x), Math.round(after.position.y)];
  const hasMoved = after.position !== before.position;
  if (after.type === 'backdrop') {
    const { index } = after.data;
    // Resizing makes its own edit.
    if (hasMoved && !after.resizing && after.width === before.width && after.height === before.height) {
      edit('Move', (scene) => withBackdropAt(scene, index, position));
    }
    if (selected !== before.selected)
      useGraph.setState((now) => ({ selectedBackdrops: toggled(now.selectedBackdrops, index, selected) }));
    return;
  }
  if (measured !== before.measured) useGraph.setState((now) => ({ sizes: new Map(now.sizes).set(id, measured) }));
  if (hasMoved) edit('Move', (scene) => moveNode(scene, id, position));
  if (selected !== before.selected) select(toggled(useDocument.getState().selection, id, selected));
}

/** The scene as React Flow's nodes and edges. `splicing` is the wire that a dragged node would go into. */
export function useElements(splicing?: Wire): GraphElements {
  const scene = useScene();
  const selection = useDocument((state) => state.selection);
  const sizes = useGraph((state) => state.sizes);
  const selectedWires = useGraph((state) => state.selectedWires);
  const selectedBackdrops = useGraph((state) => state.selectedBackdrops);

  // An error makes a node's card taller, so failed nodes are drawn above their neighbours.
  const failed = useSimulation(
    useShallow(({ nodes }) => [...nodes].flatMap(([name, { state }]) => (state === 'failed' ? name : []))),
  );

  const nodes = useMemo(
    (): GraphElement[] => [
      ...(scene.backdrops ?? []).map((backdrop, index): BackdropNode => {
        const [[x, y], [width, height]] = [backdrop.position, backdrop.size];
        return {
          // No node can have a blank name, so an id of spaces cannot clash with one.
          id: ' '.repeat(index + 1),
          type: 'backdrop',
          data: { backdrop, index },
          position: { x, y },
          width,
          height,
          measured: { width, height },
          zIndex: -1,
          selected: selectedBackdrops.includes(index),
          ariaLabel: `${backdrop.title}, backdrop`,
        };
      }),
      ...scene.nodes.map(
        (node): CardNode => ({
          id: node.name,
          type: 'card',
          data: { node },
          position: { x: node.position[0], y: node.position[1] },
          selected: selection.includes(node.name),
          measured: sizes.get(node.name),
          zIndex: Number(failed.includes(node.name)),
          ariaLabel: `${node.name}, ${definitionOf(node.type).label}`,
        }),
      ),
    ],
    [scene.nodes, scene.backdrops, selection, selectedBackdrops, sizes, failed],
  );
  const edges = useMemo(
    () =>
      scene.wires.map((wire): Edge => {
        const id = edgeIdOf(wire);
        const { type } = definitionOf(findNode(scene, wire.to).type).inputs[wire.input];
        return {
          id,
          source: wire.from,
          target: wire.to,
          targetHandle: wire.input,
          selected: selectedWires.includes(id),
          className: splicing && edgeIdOf(splicing) === id ? 'splicing' : undefined,
          style: { stroke: SOCKET_COLORS[type] },
        };
      }),
    [scene, selectedWires, splicing],
  );

  return {
    nodes,
    edges,
    onNodesChange(changes) {
      for (const [index, after] of changes.applyTo(nodes).entries())
        if (after !== nodes[index]) applyChange(nodes[index], after);
    },
    onEdgesChange: (changes) =>
      useGraph.setState({ selectedWires: changes.applyTo(edges).flatMap(({ id, selected }) => (selected ? id : [])) }),
  };
}
