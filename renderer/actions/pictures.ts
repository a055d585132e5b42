import { engine } from '../platform';
import { useDocument } from '../state/document';
import { tellError } from '../state/messages';
import { usePicture, usePlayback, useSimulation } from '../state/simulation';

let fetching: Promise<void> | undefined;
let shown = '';

function wanted(): { signature: string; index: number; selected: string | null } {
  const { index } = usePlayback.getState();
  const { revision, cached } = useSimulation.getState();
  const selected = useDocument.getState().selection.at(-1) ?? null;
  return { signature: JSON.stringify([index, revision, cached.has(index), selected]), index, selected };
}

/** One request at a time, always for the newest state, so that scrubbing never queues up. */
async function catchUp(): Promise<void> {
  for (let next = wanted(); next.signature !== shown; next = wanted()) {
    const { index, selected } = next;
    shown = next.signature;
    const { revision, evaluatedScene, cached, key } = useSimulation.getState();
    const previous = usePicture.getState().picture;
    const picture = await engine.picture({ index, selected, propsTag: previous?.propsTag ?? null });
    if (!picture) continue;
    picture.props ??= previous?.props ?? [];
    usePicture.setState({ picture, revision, scene: evaluatedScene });
    if (!picture.isBaked && cached.has(index) && picture.key === key) {
      // The frame was damaged or deleted on disk.
      useSimulation.setState((now) => ({ cached: new Set([...now.cached].filter((other) => other !== index)) }));
    }
  }
}

/** Resolves when the viewport has what the playhead, the selection and the scene call for. */
export function updatePicture(): Promise<void> {
  fetching ??= Promise.resolve()
    .then(catchUp)
    .catch(tellError)
    .finally(() => {
      fetching = undefined;
      if (wanted().signature !== shown) void updatePicture();
    });
  return fetching;
}

export function keepPictureCurrent(): void {
  for (const store of [usePlayback, useSimulation, useDocument]) store.subscribe(() => void updatePicture());
}

export function frameEverything(): void {
  usePicture.setState(({ framings }) => ({ framings: framings + 1 }));
}
