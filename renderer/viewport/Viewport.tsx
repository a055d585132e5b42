import { Maximize } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { messageOf } from '../../core/errors';
import { counted } from '../../core/wording';
import { frameEverything } from '../actions/pictures';
import { IconButton } from '../shell/IconButton';
import { useDocument } from '../state/document';
import { usePicture, useSimulation } from '../state/simulation';
import { View } from './view';

export function Viewport(): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [view, setView] = useState<View>();
  const [fault, setFault] = useState<string>();
  useEffect(() => {
    try {
      const made = new View(canvas.current as HTMLCanvasElement);
      setView(made);
      return () => made.dispose();
    } catch (error) {
      setFault(messageOf(error));
      return undefined;
    }
  }, []);

  const { picture, scene, framings } = usePicture();
  const isOutdated = useSimulation(({ isStale, key }) => isStale || picture?.key !== key);
  const problem = useSimulation((state) => state.problem);
  const startFrame = useDocument(({ history }) => history.scene.timeline.startFrame);
  const isCurrent = !isOutdated && Boolean(picture?.isBaked);
  useEffect(() => void (picture && view?.show(picture, isCurrent)), [view, picture, isCurrent]);
  useEffect(() => void (scene + framings > 0 && view?.frame()), [view, scene, framings]);

  const frameNumber = startFrame + (picture?.index ?? 0);
  const unbaked = `Frame ${frameNumber} is not baked, so this is the start. Press Play or Bake.`;
  const caveat = fault ?? (isOutdated ? 'Updating…' : (problem ?? (isCurrent ? undefined : unbaked)));
  return (
    <section className="viewport" aria-label="Viewport">
      <canvas ref={canvas} />
      {caveat ? (
        <p className="caption caveat">{caveat}</p>
      ) : (
        <p className="caption">
          Frame {frameNumber} · {counted(picture?.frame?.ids.length ?? 0, 'particle')}
        </p>
      )}
      <div className="panel-tools">
        <IconButton icon={Maximize} label="Frame everything" shortcut="F" onClick={frameEverything} />
      </div>
    </section>
  );
}
