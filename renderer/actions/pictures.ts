import { messageOf } from '../../core/errors';
import { definitionOf } from '../../core/nodes';
import { PARTICLE_SOCKETS } from '../../core/nodes/sockets';
import { frameCountOf } from '../../core/scene/document';
import { engine } from '../platform';
import { currentScene, selectedName, useDocument } from '../state/document';
import { type Picture, useComparison, usePending, usePictures, usePlayback, useSimulation } from '../state/simulation';
import { coverValue, useView } from '../state/view';
import type { Grains, Side, Substance, SubstanceRequest } from '../worker/messages';
import { Shelf } from './shelf';

/** Frames are read this far ahead of the playhead, in the direction that it last moved. */
const FRAMES_AHEAD = 4;

const shelves: Record<Side, Shelf> = { scene: new Shelf(), take: new Shelf() };
const lastPaints: Partial<Record<Side, Pick<Grains, 'paintId' | 'colors' | 'bodies'>>> = {};
let fetching: Promise<void> | undefined;
let shown = '';
let heading = 1;

const revisionOf = (side: Side): number => (side === 'scene' ? useSimulation : useComparison).getState().revision;

/** What is drawn of a frame, as the selection and the viewport's options decide. */
export type Look = Pick<SubstanceRequest, 'colorBy' | 'inspected'>;

export function currentLook(): Look {
  const selected = currentScene().nodes.find(({ name }) => name === selectedName(useDocument.getState()));
  return {
    colorBy: useView.getState().colorBy,
    inspected: selected && PARTICLE_SOCKETS.includes(definitionOf(selected.type).output) ? selected.name : null,
  };
}

/** The take's frame for the same moment, which is another at another frame rate. */
function takeIndexAt(index: number): number {
  const { timeline, takes } = currentScene();
  const take = takes?.find(({ id }) => id === useComparison.getState().takeId);
  return Math.round((index * (take ?? { timeline }).timeline.fps) / timeline.fps);
}

/** Colours and bodies seldom change from frame to frame, so the last ones are used again. */
async function fetchSubstance(request: SubstanceRequest): Promise<Substance | null> {
  const known = lastPaints[request.side];
  const substance = await engine.substance({ ...request, knownPaint: known?.paintId });
  const grains = substance?.grains.find(({ paintId }) => paintId !== undefined);
  if (!grains) return substance;
  if (grains.paintId === known?.paintId) Object.assign(grains, known);
  lastPaints[request.side] = { paintId: grains.paintId, colors: grains.colors, bodies: grains.bodies };
  return substance;
}

function substanceAt(side: Side, index: number, { colorBy, inspected } = currentLook()): Promise<Substance | null> {
  const edition = JSON.stringify([revisionOf(side), colorBy, inspected]);
  return shelves[side].get(edition, index, () => fetchSubstance({ side, index, colorBy, inspected }));
}

export async function pictureAt(
  side: Side,
  index: number,
  selected: string | null,
  look?: Look,
): Promise<Picture | null> {
  const revision = revisionOf(side);
  const known = new Map(usePictures.getState()[side]?.stage.meshes);
  const [stage, substance] = await Promise.all([
    engine.stage({ side, index, selected, knownMeshes: [...known.keys()] }),
    substanceAt(side, index, look),
  ]);
  if (!stage || !substance) return null;
  for (const { meshId } of stage.props) {
    const mesh = known.get(meshId);
    if (mesh) stage.meshes.set(meshId, mesh);
  }
  return { index, revision, stage, substance };
}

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
      pictureAt('scene', index, selectedName(useDocument.getState())),
      useComparison.getState().takeId ? pictureAt('take', takeIndexAt(index), null) : null,
    ]);
    if (!scene) continue;
    heading = Math.sign(index - (usePictures.getState().scene?.index ?? 0)) || heading;
    coverValue(Math.max(scene.substance.peak, take?.substance.peak ?? 0));
    usePictures.setState({ scene, take, opened: evaluatedScene, fault: undefined });
    const now = useSimulation.getState();
    if (!scene.substance.isBaked && cached.has(index) && revision === now.revision && !now.isStale) {
      // The frame was damaged or deleted on disk.
      useSimulation.setState({ cached: new Set([...now.cached].filter((other) => other !== index)) });
    }
  }
}

async function readAhead(): Promise<void> {
  const [start, { index }] = [shown, usePlayback.getState()];
  const count = frameCountOf(currentScene().timeline);
  for (let step = 1; step <= FRAMES_AHEAD && wanted() === start; step++) {
    const next = (((index + heading * step) % count) + count) % count;
    if (useSimulation.getState().cached.has(next)) await substanceAt('scene', next);
  }
}

/** Resolves when the viewport has what the playhead, the selection and the scene call for. */
export function updatePicture(): Promise<void> {
  if (!fetching && wanted() === shown) return Promise.resolve();
  usePending.setState({ hasFetch: true });
  fetching ??= Promise.resolve()
    .then(catchUp)
    .catch((error) => usePictures.setState({ fault: messageOf(error) }))
    .finally(() => {
      fetching = undefined;
      usePending.setState({ hasFetch: wanted() !== shown });
      // What cannot be read ahead is reported when its turn comes.
      void (wanted() === shown ? readAhead().catch(() => undefined) : updatePicture());
    });
  return fetching;
}

export function keepPictureCurrent(): void {
  for (const store of [usePlayback, useSimulation, useDocument, useView, useComparison]) {
    store.subscribe(() => void updatePicture());
  }
}
