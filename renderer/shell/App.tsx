import { ReactFlowProvider } from '@xyflow/react';
import type { ReactElement } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Dialogs } from '../dialogs/Dialogs';
import { Graph } from '../graph/Graph';
import { Inspector } from '../inspector/Inspector';
import { Timeline } from '../timeline/Timeline';
import { Viewport } from '../viewport/Viewport';
import { AdapterNotice } from './AdapterNotice';
import { DropHint } from './DropHint';
import { Guarded } from './Guarded';
import { Header } from './Header';
import { Messages } from './Messages';

export function App(): ReactElement {
  return (
    <div className="app">
      <Header />
      <AdapterNotice />
      <main>
        <Group orientation="vertical">
          <Panel minSize={240}>
            <Group orientation="horizontal">
              <Panel minSize={320}>
                <Group orientation="vertical">
                  <Panel defaultSize="56%" minSize={100}>
                    <Guarded>
                      <Viewport />
                    </Guarded>
                  </Panel>
                  <Separator className="splitter" aria-label="Resize the viewport and the graph" />
                  <Panel minSize={100}>
                    <ReactFlowProvider>
                      <Guarded>
                        <Graph />
                      </Guarded>
                    </ReactFlowProvider>
                  </Panel>
                </Group>
              </Panel>
              <Separator className="splitter" aria-label="Resize the inspector" />
              <Panel defaultSize={330} minSize={280} maxSize={640} groupResizeBehavior="preserve-pixel-size">
                <Guarded>
                  <Inspector />
                </Guarded>
              </Panel>
            </Group>
          </Panel>
          <Separator className="splitter" aria-label="Resize the timeline" />
          <Panel defaultSize={80} minSize={72} maxSize={200} groupResizeBehavior="preserve-pixel-size">
            <Guarded>
              <Timeline />
            </Guarded>
          </Panel>
        </Group>
      </main>
      <Messages />
      <DropHint />
      <Dialogs />
    </div>
  );
}
