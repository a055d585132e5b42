import { Background, type OnConnectEnd, ReactFlow, useReactFlow } from '@xyflow/react';
import { Maximize, Plus } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useRef, useState } from 'react';
import type { NodeDefinition } from '../../core/graph/definition';
import { NODE_DEFINITIONS } from '../../core/nodes';
import { connect } from '../../core/scene/edits';
import { wireProblem } from '../../core/scene/wiring';
import { isTyping } from '../actions/commands';
import { createNode, deleteItems, type Socket, wireTo } from '../actions/nodes';
import { focusName } from '../inspector/Inspector';
import { IconButton } from '../shell/IconButton';
import { currentScene, edit, useDocument } from '../state/document';
import { tell } from '../state/messages';
import { NodeCard } from './NodeCard';
import { NodeSearch } from './NodeSearch';
import { NODE_SLOT } from './placement';
import { useElements, wireOf } from './useElements';
import { FIT, useFraming } from './useFraming';

const NODE_TYPES = { card: NodeCard };

interface Search {
  at: { x: number; y: number };
  /** The wire that was let go in empty space. */
  socket?: Socket;
}

export function Graph(): ReactElement {
  const elements = useElements();
  const flow = useReactFlow();
  const panel = useRef<HTMLElement>(null);
  const pointer = useRef<Search['at'] | null>(null);
  const [search, setSearch] = useState<Search | null>(null);
  useFraming(panel);

  const middle = (): Search['at'] => {
    const { left = 0, top = 0, width = 0, height = 0 } = panel.current?.getBoundingClientRect() ?? {};
    return { x: left + width / 3, y: top + height / 3 };
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (search) return;
    if (event.key === 'F2') focusName();
    // Away from the pointer, Tab is left to move the focus.
    if (event.key === 'Tab' && !event.shiftKey && pointer.current) setSearch({ at: pointer.current });
    else if (event.key === 'f' && !event.ctrlKey && pointer.current) void flow.fitView(FIT);
    else if (event.key === 'Delete' || event.key === 'Backspace') {
      deleteItems(useDocument.getState().selection, elements.edges.filter(({ selected }) => selected).map(wireOf));
    } else return;
    event.preventDefault();
    panel.current?.focus();
  };

  const onConnectEnd: OnConnectEnd = (event, { isValid, fromHandle, toHandle }) => {
    if (isValid || !fromHandle) return;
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
      const scene = currentScene();
      const other = scene.nodes.find(({ name }) => name === over);
      const wire = other && wireTo(scene, socket, other.type, other.name);
      if (!other) setSearch({ at: { x, y }, socket });
      else if (wire && other.name !== socket.node) edit('Connect', (now) => connect(now, wire));
      else if (other.name !== socket.node)
        tell(`Node ${JSON.stringify(other.name)} has no socket for that wire.`, 'error');
    }
  };

  const closeSearch = (chosen?: NodeDefinition): void => {
    setSearch(null);
    panel.current?.focus();
    if (!chosen || !search) return;
    const { x, y } = flow.screenToFlowPosition(search.at);
    const { socket } = search;
    createNode(chosen.type, [socket?.input ? x - NODE_SLOT.width : x, y - 15], { socket });
  };
  const fitting = ({ type }: NodeDefinition): boolean =>
    !search?.socket || Boolean(wireTo(currentScene(), search.socket, type, ''));

  return (
    <section
      ref={panel}
      className="graph"
      aria-label="Node graph"
      tabIndex={-1}
      onKeyDown={onKeyDown}
      onPointerMove={({ clientX: x, clientY: y, buttons }) => {
        // Keys go to the panel under the pointer, unless a field is being typed in.
        const holdsFocus = document.activeElement?.closest('.graph, [role="menu"]');
        if (!holdsFocus && !isTyping() && buttons === 0) panel.current?.focus();
        pointer.current = { x, y };
      }}
      onPointerLeave={() => {
        pointer.current = null;
      }}
    >
      <ReactFlow
        {...elements}
        nodeTypes={NODE_TYPES}
        forceColorMode="dark"
        minZoom={0.15}
        maxZoom={1.6}
        connectionRadius={24}
        deleteKeyCode={null}
        panActivationKeyCode={null}
        isValidConnection={(connection) => !wireProblem(currentScene(), wireOf(connection))}
        onConnect={(connection) => edit('Connect', (scene) => connect(scene, wireOf(connection)))}
        onConnectEnd={onConnectEnd}
        zoomOnDoubleClick={false}
        onNodeDoubleClick={focusName}
        onEdgeDoubleClick={(_event, edge) => deleteItems([], [wireOf(edge)])}
        onPaneContextMenu={(event) => {
          event.preventDefault();
          setSearch({ at: { x: event.clientX, y: event.clientY } });
        }}
      >
        <Background gap={20} />
      </ReactFlow>
      <div className="panel-tools">
        <button type="button" title="Add node (Tab)" onClick={() => setSearch({ at: middle() })}>
          <Plus size={14} aria-hidden /> Add node
        </button>
        <IconButton icon={Maximize} label="Frame the graph" shortcut="F" onClick={() => void flow.fitView(FIT)} />
      </div>
      {search && <NodeSearch at={search.at} choices={NODE_DEFINITIONS.filter(fitting)} onClose={closeSearch} />}
    </section>
  );
}
