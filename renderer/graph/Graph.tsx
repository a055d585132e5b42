import {
  Background,
  MiniMap,
  ReactFlow,
  SelectionMode,
  useReactFlow,
  useReactFlowStoreApi,
  useViewportStore,
} from '@xyflow/react';
import { type MouseEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { definitionOf, NODE_DEFINITIONS } from '../../core/nodes';
import type { NodeDefinition } from '../../core/nodes/definition';
import type { Wire } from '../../core/scene/document';
import { connect, disconnect } from '../../core/scene/edits';
import { splice } from '../../core/scene/splicing';
import { NODE_SLOT } from '../../core/scene/starter';
import { wireProblem } from '../../core/scene/wiring';
import { focusName } from '../actions/focus';
import { createNode, selectOnly, wireTo } from '../actions/nodes';
import { EDIT_COMMANDS, NODE_COMMANDS } from '../commands/edit';
import { ContextMenu } from '../shell/Menus';
import { claimGesture, currentScene, edit, onGestureCancelled } from '../state/document';
import { showsMinimap, useGraph } from '../state/graph';
import { useSettings } from '../state/settings';
import { BackdropCard } from './BackdropCard';
import { SOCKET_COLORS } from './colors';
import { NodeCard } from './NodeCard';
import { NodeSearch } from './NodeSearch';
import { withRoomFor } from './tidy';
import { type GraphElement, noteBackdropDrag, useElements, wireOf } from './useElements';
import { MINIMAP_SIZE, useFraming } from './useFraming';
import { finishLooseWire, wireUnder } from './wiring';

const NODE_TYPES = { card: NodeCard, backdrop: BackdropCard };
const NODE_MENU = [NODE_COMMANDS[1], EDIT_COMMANDS[1], { addBackdrop: NODE_COMMANDS[0].addBackdrop }];
/** From further out, names are written larger. */
const FAR_ZOOM = 0.65;
const PAN_BUTTONS = [1, 2];

const minimapColor = ({ type, data }: GraphElement): string =>
  type === 'card' ? SOCKET_COLORS[definitionOf(data.node.type).output ?? 'simulation'] : '#ffffff14';

function Search({ panel }: { panel: HTMLElement }): ReactElement {
  const flow = useReactFlow();
  const socket = useGraph(({ search }) => search?.socket);
  const [at] = useState(() => {
    const { pointer } = useGraph.getState();
    const { left, top, width, height } = panel.getBoundingClientRect();
    return pointer
      ? flow.flowToScreenPosition({ x: pointer[0], y: pointer[1] })
      : { x: left + width / 3, y: top + height / 3 };
  });
  const close = (chosen?: NodeDefinition, params?: Record<string, unknown>): void => {
    useGraph.setState({ search: undefined });
    const { x, y } = flow.screenToFlowPosition(at);
    if (chosen) createNode(chosen.type, [socket?.input ? x - NODE_SLOT.width : x, y - 15], { socket, params });
  };
  const fits = ({ type }: NodeDefinition): boolean => !socket || Boolean(wireTo(currentScene(), socket, type, ''));
  return <NodeSearch at={at} choices={NODE_DEFINITIONS.filter(fits)} onClose={close} />;
}

export function Graph(): ReactElement {
  const [splicing, setSplicing] = useState<Wire>();
  const [menuAt, setMenuAt] = useState<{ x: number; y: number }>();
  const elements = useElements(splicing);
  const flow = useReactFlow();
  const panel = useRef<HTMLElement>(null);
  const isSearching = useGraph(({ search }) => search !== undefined);
  const isAllInView = useGraph((state) => state.isAllInView);
  const hasMinimap = useSettings((settings) => showsMinimap(settings, isAllInView));
  const isFar = useViewportStore(({ transform }) => transform[2] < FAR_ZOOM);
  useFraming(panel);
  const store = useReactFlowStoreApi();
  useEffect(() => onGestureCancelled(() => store.optionsStore.getState().cancelConnection()), [store]);

  const openMenu = (event: MouseEvent): void => {
    event.preventDefault();
    setMenuAt({ x: event.clientX, y: event.clientY });
  };
  const wireFor = ({ id, type, position, measured }: GraphElement, dragged: GraphElement[]): Wire | undefined =>
    type === 'card' && dragged.length === 1
      ? wireUnder(id, { ...position, width: measured?.width ?? 1, height: measured?.height ?? 1 })
      : undefined;

  return (
    <section
      ref={panel}
      className={`graph ${isFar ? 'far' : ''}`}
      aria-label="Node graph"
      onPointerMove={({ clientX, clientY }) => {
        const { x, y } = flow.screenToFlowPosition({ x: clientX, y: clientY });
        useGraph.setState({ pointer: [x, y] });
      }}
      onPointerLeave={() => useGraph.setState({ pointer: null })}
    >
      <ReactFlow
        {...elements}
        nodeTypes={NODE_TYPES}
        forceColorMode="dark"
        minZoom={0.15}
        maxZoom={1.6}
        connectionRadius={24}
        deleteKeyCode={null}
        selectionOnDrag
        autoPanOnSelection={false}
        selectionMode={SelectionMode.Partial}
        selectionKeyCode={null}
        multiSelectionKeyCode={['Shift', 'Control', 'Meta']}
        panOnDrag={PAN_BUTTONS}
        panActivationKeyCode="Alt"
        elevateNodesOnSelect={false}
        zoomOnDoubleClick={false}
        isValidConnection={(connection) => !wireProblem(currentScene(), wireOf(connection))}
        onConnect={(connection) => edit('Connect', (scene) => connect(scene, wireOf(connection)))}
        onConnectStart={claimGesture}
        onConnectEnd={finishLooseWire}
        onNodeDragStart={() => noteBackdropDrag(currentScene())}
        onNodeDrag={(_event, node, dragged) => setSplicing(wireFor(node, dragged))}
        onNodeDragStop={(_event, node, dragged) => {
          const wire = wireFor(node, dragged);
          // Under the drag's own label, so that the two are one step.
          if (wire) edit('Move', (scene) => withRoomFor(splice(scene, node.id, wire), node.id, wire));
          setSplicing(undefined);
          noteBackdropDrag(null);
        }}
        onNodeDoubleClick={focusName}
        onEdgeDoubleClick={(_event, edge) => edit('Disconnect', (scene) => disconnect(scene, wireOf(edge)))}
        onNodeContextMenu={(event, { id, type, data, selected }) => {
          if (!selected) selectOnly(type === 'card' ? [id] : [], type === 'card' ? [] : [data.index]);
          openMenu(event);
        }}
        onSelectionContextMenu={openMenu}
        onPaneContextMenu={(event) => {
          event.preventDefault();
          useGraph.setState({ search: {} });
        }}
      >
        <Background gap={20} />
        {hasMinimap && (
          <MiniMap<GraphElement>
            {...MINIMAP_SIZE}
            style={MINIMAP_SIZE}
            pannable
            zoomable
            nodeColor={minimapColor}
            position="bottom-left"
            ariaLabel="Minimap"
          />
        )}
      </ReactFlow>
      {isSearching && panel.current && <Search panel={panel.current} />}
      {menuAt && <ContextMenu at={menuAt} groups={NODE_MENU} onClose={() => setMenuAt(undefined)} />}
    </section>
  );
}
