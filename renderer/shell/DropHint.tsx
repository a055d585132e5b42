import { type ReactElement, useEffect, useState } from 'react';
import { AboveDialogs } from './AboveDialogs';

/** Shows that files can be dropped, while they are dragged over the window. */
export function DropHint(): ReactElement | null {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragenter' | 'dragleave' | 'drop', change: (entered: number) => number): void =>
      window.addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && setDepth(change), {
        signal: listening.signal,
      });
    // Every element under the pointer fires its own enter and leave events, so count them.
    on('dragenter', (entered) => entered + 1);
    on('dragleave', (entered) => Math.max(entered - 1, 0));
    on('drop', () => 0);
    return () => listening.abort();
  }, []);
  if (depth === 0) return null;
  return (
    <AboveDialogs>
      <div className="drop-hint">
        <p>Drop a mesh to add it, or a scene to open it</p>
      </div>
    </AboveDialogs>
  );
}
