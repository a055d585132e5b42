import { type ReactElement, useEffect, useState } from 'react';
import { AboveDialogs } from './AboveDialogs';

/** Shows, while files are held over the window, that it will take them. */
export function DropHint(): ReactElement | null {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragenter' | 'dragleave' | 'drop', change: (entered: number) => number): void =>
      window.addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && setDepth(change), {
        signal: listening.signal,
      });
    // Each element that the pointer crosses reports its own entering and leaving.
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
