import { X } from 'lucide-react';
import { type ReactElement, useEffect, useMemo } from 'react';
import { definitionOf } from '../../core/nodes';
import { isEmitter } from '../../core/nodes/roles';
import type { Scene } from '../../core/scene/document';
import { handleFor } from '../actions/gizmo';
import { compareWith } from '../actions/takes';
import { IconButton } from '../shell/IconButton';
import { selectedName, useDocument, useScene } from '../state/document';
import { useLive } from '../state/live';
import { useComparison, usePending, useSimulation, useViewportFrames, type ViewportFrame } from '../state/simulation';
import { useShownStop } from '../state/stops';
import { useView } from '../state/view';
import { Axes } from './Axes';
import { ClipBar } from './ClipBar';
import { frameEverything } from './framing';
import { Legend } from './Legend';
import { LiveBar } from './LiveBar';
import { Pane } from './Pane';
import { rig } from './rig';
import { StopBar } from './StopBar';
import { StopMarker } from './StopMarker';
import { DisplayTools, PlacingTools } from './Tools';

/** What to do next in a scene with nothing to simulate, if it is one. */
function adviceFor({ nodes, wires }: Scene): string | undefined {
  if (nodes.some(isEmitter)) return undefined;
  const loose = nodes.findLast(
    ({ name, type }) => definitionOf(type).output === 'mesh' && !wires.some(({ from }) => from === name),
  );
  return loose
    ? `To simulate ${loose.name}, use it as Material or Cloth in the inspector.`
    : 'Drop a mesh here to begin, or add a shape in the graph.';
}

const OUTDATED = {
  silt: 'Baked by another version of Silt, and shown as it was kept.',
  meshes: 'Baked before a mesh changed. The material is as it was kept, and colliders are as they are now.',
};

function ScenePane({
  viewportFrame,
  isCompared,
}: {
  viewportFrame: ViewportFrame | null;
  isCompared: boolean;
}): ReactElement {
  const options = useView();
  const scene = useScene();
  const selected = useDocument(selectedName);
  const isLive = useLive(({ gesture }) => gesture !== null);
  const isStale = useSimulation((state) => state.isStale || (viewportFrame?.revision ?? 0) < state.bakeRevision);
  const problem = useSimulation((state) => state.problem);
  const canBake = useSimulation(({ job, adapter, failure }) => !job && adapter !== null && !failure);
  const fault = useViewportFrames((state) => state.fault);
  const stop = useShownStop();
  const isCurrent = !isStale && !fault && Boolean(viewportFrame?.drawData.isBaked);
  // The first frame is what is being edited, and greying it at each change would only flicker.
  const isGreyed = !isCurrent && (viewportFrame?.index !== 0 || fault !== undefined);
  const showing = useMemo(() => {
    if (!viewportFrame) return undefined;
    const handle =
      selected && !isLive ? handleFor(scene, selected, options.tool, viewportFrame.sceneGeometry.centers) : undefined;
    return { viewportFrame, options, isCurrent: !isGreyed, handle };
  }, [viewportFrame, options, isGreyed, scene, selected, isLive]);

  const frame = scene.timeline.startFrame + (viewportFrame?.index ?? 0);
  const unbaked = `Frame ${frame} is not baked, so the material is shown as it starts.${canBake ? ' Press Play or Bake.' : ''}`;
  const caveat = isStale ? 'Updating…' : problem ? (adviceFor(scene) ?? problem) : isCurrent ? undefined : unbaked;
  return (
    <Pane showing={showing} caveat={fault ?? caveat} isEditable title={isCompared && <h2 className="chip">Current</h2>}>
      {stop && <StopMarker position={stop.position} />}
    </Pane>
  );
}

function TakePane({ viewportFrame, name }: { viewportFrame: ViewportFrame | null; name: string }): ReactElement {
  const options = useView();
  const { problem, outdatedBy } = useComparison();
  const showing = useMemo(
    () => (viewportFrame ? { viewportFrame, options, isCurrent: viewportFrame.drawData.isBaked } : undefined),
    [viewportFrame, options],
  );
  const title = (
    <h2 className="chip">
      {name}
      <IconButton icon={X} label="Stop comparing" onClick={() => compareWith(null)} />
    </h2>
  );
  const lack = showing ? 'This take has no bake of this frame.' : 'Updating…';
  const caveat = problem ?? (showing?.isCurrent ? undefined : lack);
  return (
    <Pane
      showing={showing}
      caveat={caveat}
      isEditable={false}
      title={title}
      note={outdatedBy && OUTDATED[outdatedBy]}
    />
  );
}

export function Viewport(): ReactElement {
  const { scene, take, opened } = useViewportFrames();
  const isBusy = usePending(({ evaluations, hasFetch }) => evaluations > 0 || hasFetch);
  const takeId = useComparison((state) => state.takeId);
  const takeName = useDocument(({ history }) => history.scene.takes?.find(({ id }) => id === takeId)?.name);
  useEffect(() => {
    if (opened === 0) return;
    const { clientWidth = 1, clientHeight = 1 } = document.querySelector('.pane') ?? {};
    rig.aspect = clientWidth / Math.max(clientHeight, 1);
    rig.lookFromCorner();
    frameEverything();
  }, [opened]);
  return (
    <section className="viewport" aria-label="Viewport" aria-busy={isBusy}>
      {takeName !== undefined && <TakePane viewportFrame={take} name={takeName} />}
      <ScenePane viewportFrame={scene} isCompared={takeName !== undefined} />
      <PlacingTools />
      <DisplayTools />
      <Axes />
      <Legend />
      <div className="viewport-bars">
        <StopBar />
        <ClipBar />
        <LiveBar />
      </div>
    </section>
  );
}
