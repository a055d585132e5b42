/**
 * Live mode solves one frame at a time, and writes the pointer's motion into the scene as keys just ahead of the
 * solver.
 */
import { Box3, Vector3 } from 'three';
import { SiltError } from '../../core/errors';
import { pusherChain } from '../../core/nodes/recipes';
import { findNode, frameCountOf, type Scene } from '../../core/scene/document';
import { MAX_FRAMES, setTimeline } from '../../core/scene/edits';
import { gizmoTargetOf, withControl } from '../../core/scene/gizmo-target';
import { paramAt, recordStep } from '../../core/scene/keying';
import { addChain } from '../../core/scene/starter';
import type { Vec3 } from '../../core/vec3';
import { placeForChain } from '../graph/placement';
import { abandonEdit, currentScene, edit, useDocument } from '../state/document';
import { isLiveEdit, LIVE_STEP, useLive } from '../state/live';
import { lastReady, usePlayback, useSimulation, useViewportFrames } from '../state/simulation';
import { refresh } from './evaluation';
import { cancelJob, runJob, solve } from './jobs';
import { placeBeside, takenBoxes } from './nodes';
import { currentFrame, sleep } from './playback';
import { toTwoDigits } from './suggestions';
import { updateViewport } from './viewport-frames';

const record = (change: (scene: Scene) => Scene): boolean => edit(LIVE_STEP, change, useLive.getState().gesture);

/** A ball to push with, beside the material. */
function withPusher(scene: Scene): Scene {
  const { drawData, sceneGeometry } = useViewportFrames.getState().scene ?? {};
  const { min = [-0.2, 0, -0.2], max = [0.2, 0.4, 0.2] } = drawData?.points[0]?.bounds ?? {};
  const size = new Box3(new Vector3(...min), new Vector3(...max)).getSize(new Vector3());
  const radius = toTwoDigits(Math.max(0.2 * Math.max(...size), 4 * (drawData?.points[0]?.radius ?? 0)));
  const center = [min[0] - 2 * radius, (sceneGeometry?.groundHeight ?? min[1]) + radius, (min[2] + max[2]) / 2].map(
    toTwoDigits,
  );
  const chain = pusherChain(radius, center as Vec3);
  return addChain(scene, chain, placeForChain(scene, takenBoxes(), chain.length)).scene;
}

/** Starts dragging a collider. The returned function takes the pointer's offset from where the drag began. */
export function grab(collider: string, width: number): ((offset: Vector3) => void) | undefined {
  const target = gizmoTargetOf(currentScene(), collider);
  const controlled = target?.isMesh && withControl(currentScene(), target, 'translate', () => placeBeside(target.node));
  if (!controlled) return undefined;
  record(() => controlled.scene);
  const channel = { node: controlled.node, param: controlled.control.param };
  const start = new Vector3(
    ...(paramAt(findNode(currentScene(), channel.node), channel.param, currentFrame()) as Vec3),
  );
  // A pointer can cross the scene between two slow frames, which would shoot the collider through the material.
  const maxStep = width / 2;
  return (offset) => useLive.setState({ pull: { channel, maxStep, goal: start.clone().add(offset).toArray() } });
}

function withNextFrame(scene: Scene, frame: number): Scene {
  const longer = setTimeline(scene, { endFrame: Math.max(scene.timeline.endFrame, frame + 1) });
  const { pull } = useLive.getState();
  if (!pull) return longer;
  const here = new Vector3(...(paramAt(findNode(scene, pull.channel.node), pull.channel.param, frame) as Vec3));
  const way = new Vector3(...pull.goal).sub(here);
  if (way.length() < 1e-3 * pull.maxStep) return longer;
  const next = here.add(way.clampLength(0, pull.maxStep)).toArray();
  return recordStep(longer, pull.channel, frame, next.map((value) => Number(value.toPrecision(6))) as Vec3);
}

async function runLive(signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await refresh().then(updateViewport);
  if (signal.aborted) return;
  const { problem } = useSimulation.getState();
  if (problem) throw new SiltError(problem);
  let index = lastReady(useSimulation.getState(), usePlayback.getState().index);
  const hasCollider = useViewportFrames
    .getState()
    .scene?.sceneGeometry.objects.some(({ style }) => style === 'collider' || style === 'shell');
  if (!hasCollider) record(withPusher);
  usePlayback.setState({ index });
  while (!signal.aborted && frameCountOf(currentScene().timeline) < MAX_FRAMES) {
    const due = performance.now() + 1000 / currentScene().timeline.fps;
    const frame = currentFrame();
    if (!record((scene) => withNextFrame(scene, frame))) return;
    if ((await solve(signal, { endFrame: frame + 1 })).state !== 'done' || signal.aborted) return;
    index++;
    useSimulation.setState(({ cached }) => ({ cached: new Set(cached).add(index) }));
    usePlayback.setState({ index });
    await updateViewport();
    await sleep(due - performance.now());
  }
}

export async function toggleLive(): Promise<void> {
  if (useLive.getState().gesture) return cancelJob();
  const recording = runJob('live', runLive);
  usePlayback.setState({ isPlaying: false });
  useLive.setState({ gesture: Symbol('live'), pull: undefined });
  // Any other edit would change frames that are solved already.
  const ignoreEdits = useDocument.subscribe((now, before) => {
    if (now.history.scene !== before.history.scene && !isLiveEdit(now.history)) cancelJob();
  });
  const ignoreJobs = useSimulation.subscribe(({ job }) => {
    if (job?.kind === 'live') return;
    ignoreEdits();
    ignoreJobs();
    useLive.setState({ gesture: null, pull: undefined });
  });
  await recording;
}

export function discardLive(): void {
  const { gesture } = useLive.getState();
  cancelJob();
  abandonEdit(gesture);
}
