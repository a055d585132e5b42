import { type ReactElement, type ReactNode, useState } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Dialogs } from '../dialogs/Dialogs';
import { Inspector } from '../inspector/Inspector';
import { useSettings } from '../state/settings';
import { type PanelName, useWorkspace } from '../state/workspace';
import { Timeline } from '../timeline/Timeline';
import { Viewport } from '../viewport/Viewport';
import { AboveDialogs } from './AboveDialogs';
import { AdapterNotice } from './AdapterNotice';
import { DropHint } from './DropHint';
import { ErrorBoundary } from './ErrorBoundary';
import { Header } from './Header';
import { LowerPanel } from './LowerPanel';
import { Messages } from './Messages';

/** A resizable split whose proportions are saved in the user's settings. */
function Split({
  id,
  orientation,
  children,
}: {
  id: string;
  orientation: 'vertical' | 'horizontal';
  children: ReactNode;
}): ReactElement {
  const [saved] = useState(() => useSettings.getState().layouts[id]);
  return (
    <Group
      id={id}
      orientation={orientation}
      defaultLayout={saved}
      onLayoutChanged={(layout, { isUserInteraction }) =>
        isUserInteraction && useSettings.setState(({ layouts }) => ({ layouts: { ...layouts, [id]: layout } }))
      }
    >
      {children}
    </Group>
  );
}

function Dock({ name, children }: { name: PanelName; children: ReactNode }): ReactElement {
  const isMaximised = useWorkspace(({ maximised }) => maximised === name);
  return (
    <div className={`dock ${isMaximised ? 'maximised' : ''}`} data-pane={name} tabIndex={-1}>
      <ErrorBoundary>{children}</ErrorBoundary>
    </div>
  );
}

export function App(): ReactElement {
  return (
    <div className="app">
      <Header />
      <AdapterNotice />
      <main>
        <Split id="rows" orientation="vertical">
          <Panel id="work" minSize={240}>
            <Split id="columns" orientation="horizontal">
              <Panel id="editors" minSize={420}>
                <Split id="stack" orientation="vertical">
                  <Panel id="viewport" defaultSize="58%" minSize={140}>
                    <Dock name="viewport">
                      <Viewport />
                    </Dock>
                  </Panel>
                  <Separator className="splitter" aria-label="Resize the viewport and the graph" />
                  <Panel id="lower" minSize={100}>
                    <Dock name="lower">
                      <LowerPanel />
                    </Dock>
                  </Panel>
                </Split>
              </Panel>
              <Separator className="splitter" aria-label="Resize the inspector" />
              <Panel
                id="inspector"
                defaultSize={350}
                minSize={310}
                maxSize={640}
                onResize={({ inPixels }) => document.body.style.setProperty('--inspector-width', `${inPixels}px`)}
                groupResizeBehavior="preserve-pixel-size"
              >
                <Dock name="inspector">
                  <Inspector />
                </Dock>
              </Panel>
            </Split>
          </Panel>
          <Separator className="splitter" aria-label="Resize the timeline" />
          <Panel
            id="timeline"
            defaultSize={84}
            minSize={80}
            maxSize={200}
            onResize={({ inPixels }) => document.body.style.setProperty('--timeline-height', `${inPixels}px`)}
            groupResizeBehavior="preserve-pixel-size"
          >
            <Dock name="timeline">
              <Timeline />
            </Dock>
          </Panel>
        </Split>
      </main>
      <AboveDialogs>
        <Messages />
      </AboveDialogs>
      <DropHint />
      <Dialogs />
    </div>
  );
}
