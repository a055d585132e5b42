import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { messageOf } from '../../core/errors';
import { counted } from '../../core/wording';
import { useDocument } from '../state/document';
import { rig } from './rig';
import { type Detail, Screen, type Showing } from './screen';

const LOST = 'The GPU was lost. If the picture does not come back, save and open Silt again.';

interface PaneProps {
  showing?: Showing;
  /** Shown when there are two panes, to tell them apart. */
  title?: ReactNode;
  /** Why the picture is not the baked frame, if it is not. */
  caveat?: string;
  /** A remark about a frame that is baked. */
  note?: string;
  isEditable: boolean;
  /** What lies over the image. */
  children?: ReactNode;
}

export function Pane({ showing, title, caveat, note, isEditable, children }: PaneProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [screen, setScreen] = useState<Screen>();
  const [fault, setFault] = useState<string>();
  const [detail, setDetail] = useState<Detail>();
  const [axisName, setAxisName] = useState(rig.axisName);
  useEffect(() => rig.subscribe(() => setAxisName(rig.axisName)), []);
  useEffect(() => {
    try {
      const made = new Screen(canvas.current as HTMLCanvasElement, isEditable, setDetail);
      setScreen(made);
      return () => made.dispose();
    } catch (error) {
      setFault(messageOf(error));
      return undefined;
    }
  }, [isEditable]);
  useEffect(() => showing && screen?.show(showing), [screen, showing]);

  const startFrame = useDocument(({ history }) => history.scene.timeline.startFrame);
  const { index = 0, drawData } = showing?.viewportFrame ?? {};
  const facts = [
    `Frame ${startFrame + index}`,
    counted(drawData?.count ?? 0, 'particle'),
    axisName,
    detail === 'thinned' && 'thinned while moving',
  ];
  const problem = fault ?? (detail === 'lost' ? LOST : caveat);
  return (
    <div className="pane">
      <canvas ref={canvas} />
      {children}
      <div className="captions">
        {title}
        {problem ? (
          <p className="caption caveat">{problem}</p>
        ) : (
          <p className="caption">{facts.filter(Boolean).join(' · ')}</p>
        )}
        {note && <p className="caption caveat">{note}</p>}
      </div>
    </div>
  );
}
