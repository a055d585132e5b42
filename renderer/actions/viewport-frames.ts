import { messageOf } from '../../core/errors';
import { definitionOf } from '../../core/nodes';
import { PARTICLE_SOCKETS } from '../../core/nodes/sockets';
import { frameCountOf } from '../../core/scene/document';
import { engine } from '../platform';
import { currentScene, selectedName, useDocument } from '../state/document';
import {
  useComparison,
  usePending,
  usePlayback,
  useSimulation,
  useViewportFrames,
  type ViewportFrame,
} from '../state/simulation';
import { fitLegendTo, useView } from '../state/view';
import type { DrawData, DrawnPoints, DrawRequest, Side } from '../worker/messages';
import { FrameCache } from './frame-cache';

/** Frames are read this far ahead of the playhead, in the direction that it last moved. */
const FRAMES_AHEAD = 4;

const frameCaches: Record<Side, FrameCache> = { scene: new FrameCache(), take: new FrameCache() };
const lastColors: Partial<Record<Side, Pick<DrawnPoints, 'colorsId' | 'colors' | 'materialIndices'>>> = {};
let fetching: Promise<void> | undefined;
let shown = '';
let direction = 1;

const revisionOf = (side: Side): number => (side === 'scene' ? useSimulation : useComparison).getState().revision;

/** What is drawn of a frame, as the selection and the viewport's options decide. */
export type DrawOptions = Pick<DrawRequest, 'colorBy' | 'inspected'>;

export function currentDrawOptions(): DrawOptions {
  const selected = currentScene().nodes.find(({ name }) => name === selectedName(useDocument.getState()));
  return {
    colorBy: useView.getState().colorBy,
    inspected: selected && PARTICLE_SOCKETS.includes(definitionOf(selected.type).output) ? selected.name : null,
  };
}

/** The index of the take's frame for the same moment, which differs if the take has another frame rate. */
function takeIndexAt(index: number): number {
  const { timeline, takes } = currentScene();
  const take = takes?.find(({ id }) => id === useComparison.getState().takeId);
  return Math.round((index * (take ?? { timeline }).timeline.fps) / timeline.fps);
}

/** Colours and material indices seldom change from frame to frame, so the last ones are used again. */
async function fetchDrawData(request: DrawRequest): Promise<DrawData | null> {
  const known = lastColors[request.side];
  const drawData = await engine.drawData({ ...request, knownColors: known?.colorsId });
  const points = drawData?.points.find(({ colorsId }) => colorsId !== undefined);
  if (!points) return drawData;
  if (points.colorsId === known?.colorsId) Object.assign(points, known);
  lastColors[request.side] = {
    colorsId: points.colorsId,
    colors: points.colors,
    materialIndices: points.materialIndices,
  };
  return drawData;
}

function drawDataAt(
  side: Side,
  index: number,
  { colorBy, inspected } = currentDrawOptions(),
): Promise<DrawData | null> {
  const version = JSON.stringify([revisionOf(side), colorBy, inspected]);
  return frameCaches[side].get(version, index, () => fetchDrawData({ side, index, colorBy, inspected }));
}

export async function viewportFrameAt(
  side: Side,
  index: number,
  selected: string | null,
  drawOptions?: DrawOptions,
): Promise<ViewportFrame | null> {
  const revision = revisionOf(side);
  const known = new Map(useViewportFrames.getState()[side]?.sceneGeometry.meshes);
  const [sceneGeometry, drawData] = await Promise.all([
    engine.sceneGeometry({ side, index, selected, knownMeshes: [...known.keys()] }),
    drawDataAt(side, index, drawOptions),
  ]);
  if (!sceneGeometry || !drawData) return null;
  for (const { meshId } of sceneGeometry.objects) {
    const mesh = known.get(meshId);
    if (mesh) sceneGeometry.meshes.set(meshId, mesh);
  }
  return { index, revision, sceneGeometry, drawData };
}

/** Changes whenever the viewport needs something new. */
function wanted(): string {
  const { index } = usePlayback.getState();
  const { revision, cached } = useSimulation.getState();
  const selected = selectedName(useDocument.getState());
  return JSON.stringify([
    index,
    revision,
    cached.has(index),
    selected,
    useView.getState().colorBy,
    useComparison.getState(),
  ]);
}

/** One request at a time, always for the newest state, so that scrubbing never queues up. */
async function catchUp(): Promise<void> {
  while (wanted() !== shown) {
    shown = wanted();
    const { index } = usePlayback.getState();
    const { revision, evaluatedScene, cached } = useSimulation.getState();
    const [scene, take] = await Promise.all([
      viewportFrameAt('scene', index, selectedName(useDocument.getState())),
      useComparison.getState().takeId ? viewportFrameAt('take', takeIndexAt(index), null) : null,
    ]);
    if (!scene) continue;
    direction = Math.sign(index - (useViewportFrames.getState().scene?.index ?? 0)) || direction;
    for (const viewportFrame of [scene, take]) if (viewportFrame) fitLegendTo(viewportFrame.drawData.legend);
    useViewportFrames.setState({ scene, take, opened: evaluatedScene, fault: undefined });
    const now = useSimulation.getState();
    if (!scene.drawData.isBaked && cached.has(index) && revision === now.revision && !now.isStale) {
      // The frame was damaged or deleted on disk.
      useSimulation.setState({ cached: new Set([...now.cached].filter((other) => other !== index)) });
    }
  }
}

async function readAhead(): Promise<void> {
  const [start, { index }] = [shown, usePlayback.getState()];
  const count = frameCountOf(currentScene().timeline);
  for (let step = 1; step <= FRAMES_AHEAD && wanted() === start; step++) {
    const next = (((index + direction * step) % count) + count) % count;
    if (useSimulation.getState().cached.has(next)) await drawDataAt('scene', next);
  }
}

/** Resolves when the viewport has what the playhead, the selection and the scene call for. */
export function updateViewport(): Promise<void> {
  if (!fetching && wanted() === shown) return Promise.resolve();
  usePending.setState({ hasFetch: true });
  fetching ??= Promise.resolve()
    .then(catchUp)
    .catch((error) => useViewportFrames.setState({ fault: messageOf(error) }))
    .finally(() => {
      fetching = undefined;
      usePending.setState({ hasFetch: wanted() !== shown });
      // An error in reading ahead is ignored, since it is reported when that frame is shown.
      void (wanted() === shown ? readAhead().catch(() => undefined) : updateViewport());
    });
  return fetching;
}

export function keepViewportCurrent(): void {
  for (const store of [usePlayback, useSimulation, useDocument, useView, useComparison]) {
    store.subscribe(() => void updateViewport());
  }
}
