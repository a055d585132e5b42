import type { ReactElement } from 'react';
import { textWithAdvice } from '../../core/bake/notices';
import { setParams } from '../../core/scene/edits';
import { edit, useScene } from '../state/document';
import { useNoticeStore, useNotices } from '../state/notices';

/** What became of the particles that the bake lost. */
export function Notices({ solver }: { solver: string }): ReactElement | null {
  const notices = useNotices();
  const frame = useScene().timeline.startFrame + useNoticeStore(({ index }) => index);
  if (notices.length === 0) return null;
  const keep = (): boolean =>
    edit('Set Crushed particles', (scene) => setParams(scene, solver, { crushedParticles: 'keep' }));
  return (
    <section className="status bake-notices" aria-label="Notices of the bake">
      <h3 className="faint">Baked up to frame {frame}</h3>
      {notices.map((notice) => (
        <div key={notice.kind} className={notice.isWarning ? 'warning' : undefined}>
          <p>{notice.kind === 'crushed' ? notice.text : textWithAdvice(notice)}</p>
          {notice.kind === 'crushed' && (
            <button type="button" title="Sets Crushed particles to Keep, for the next bake" onClick={keep}>
              Keep them
            </button>
          )}
        </div>
      ))}
    </section>
  );
}
