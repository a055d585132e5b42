/** What dragging wires and nodes in the graph does to the wiring. */
import type { OnConnectEnd } from '@xyflow/react';
import type { Wire } from '../../core/scene/document';
import { connect } from '../../core/scene/edits';
import { canSplice } from '../../core/scene/splicing';
import { edgeIdOf, wireTo } from '../actions/nodes';
import { currentScene, edit, isGestureCancelled } from '../state/document';
import { useGraph } from '../state/graph';
import { tell } from '../state/messages';
import type { Box } from './placement';

/** A wire is tested at points this far apart. */
const PROBE_STEP = 12;

/** Handles a wire that is let go anywhere but on a socket that takes it. */
export const finishLooseWire: OnConnectEnd = (event, { isValid, fromHandle, toHandle }) => {
  if (isValid || !fromHandle || isGestureCancelled()) return;
  const { clientX: x, clientY: y } = 'changedTouches' in event ? event.changedTouches[0] : event;
  const socket = {
    node: fromHandle.nodeId,
    input: fromHandle.type === 'target' ? (fromHandle.id ?? undefined) : undefined,
  };
  if (toHandle?.type === fromHandle.type) {
    if (toHandle.nodeId !== fromHandle.nodeId)
      tell('A wire runs from an output, on the right of a node, to an input.', 'error');
  } else if (toHandle) {
    const [from, to] = socket.input ? [toHandle, fromHandle] : [fromHandle, toHandle];
    edit('Connect', (scene) => connect(scene, { from: from.nodeId, to: to.nodeId, input: to.id ?? '' }));
  } else {
    const over = document.elementFromPoint(x, y)?.closest<HTMLElement>('.react-flow__node')?.dataset.id;
    const other = currentScene().nodes.find(({ name }) => name === over);
    const wire = other && wireTo(currentScene(), socket, other.type, other.name);
    if (!other) useGraph.setState({ search: { socket } });
    else if (other.name === socket.node) return;
    else if (wire) edit('Connect', (scene) => connect(scene, wire));
    else tell(`Node ${JSON.stringify(other.name)} has no socket for that wire.`, 'error');
  }
};

/** Of the wires that pass under the node and can go through it, the one nearest to its middle. */
export function wireUnder(name: string, { x, y, width, height }: Box): Wire | undefined {
  const scene = currentScene();
  const edges = new Map(
    Array.from(document.querySelectorAll<SVGElement>('.react-flow__edge'), (edge) => [edge.dataset.id, edge]),
  );
  let [nearest, least]: [Wire | undefined, number] = [undefined, Infinity];
  for (const wire of scene.wires.filter((candidate) => canSplice(scene, name, candidate))) {
    const path = edges.get(edgeIdOf(wire))?.querySelector('path');
    for (let along = 0; path && along < path.getTotalLength(); along += PROBE_STEP) {
      const point = path.getPointAtLength(along);
      const away = Math.max(Math.abs((point.x - x) / width - 0.5), Math.abs((point.y - y) / height - 0.5));
      if (away < Math.min(least, 0.5)) [nearest, least] = [wire, away];
    }
  }
  return nearest;
}
