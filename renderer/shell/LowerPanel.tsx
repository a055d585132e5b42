import { ReactFlowProvider } from '@xyflow/react';
import { Expand, MapIcon, Network, Plus, StickyNote } from 'lucide-react';
import type { ReactElement } from 'react';
import { Curves } from '../curves/Curves';
import { Graph } from '../graph/Graph';
import { useDocument } from '../state/document';
import { frameGraph } from '../state/graph';
import { TABS, useWorkspace } from '../state/workspace';
import { Takes } from '../takes/Takes';
import { ContactSheet } from '../wedge/ContactSheet';
import { CommandButton } from './CommandButton';
import { IconButton } from './IconButton';

export function LowerPanel(): ReactElement {
  const tab = useWorkspace((state) => state.tab);
  const takeCount = useDocument(({ history }) => history.scene.takes?.length ?? 0);
  return (
    <div className="lower">
      <div className="tab-bar">
        <div role="tablist" aria-label="Editors">
          {(Object.keys(TABS) as (typeof tab)[]).map((name) => (
            <button
              key={name}
              type="button"
              role="tab"
              aria-selected={name === tab}
              onClick={() => useWorkspace.setState({ tab: name })}
            >
              {TABS[name]}
              {name === 'takes' && takeCount > 0 && <span className="count">{takeCount}</span>}
            </button>
          ))}
        </div>
        {tab === 'graph' && (
          <>
            <CommandButton id="addNode" icon={Plus} text="Add node" />
            <CommandButton id="addBackdrop" icon={StickyNote} />
            <CommandButton id="tidy" icon={Network} />
            <CommandButton id="minimap" icon={MapIcon} />
            <IconButton icon={Expand} label="Frame the graph" shortcut="A" onClick={() => frameGraph(false)} />
          </>
        )}
      </div>
      <div className="tab-panel" role="tabpanel" aria-label={TABS[tab]}>
        {/* The graph stays laid out behind the others, so that it keeps its view and its measurements. */}
        <div className={tab === 'graph' ? '' : 'behind'} inert={tab !== 'graph'}>
          <ReactFlowProvider>
            <Graph />
          </ReactFlowProvider>
        </div>
        {tab === 'curves' && <Curves />}
        {tab === 'takes' && <Takes />}
        {tab === 'wedge' && <ContactSheet />}
      </div>
    </div>
  );
}
