import { Info, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { textWithAdvice } from '../../core/bake/notices';
import { findSolver } from '../../core/nodes/roles';
import { selectOnly } from '../actions/nodes';
import { useScene } from '../state/document';
import { inBrief, useNotices } from '../state/notices';

/** Shows the bake's most severe notice. A click selects the Solver, whose inspector lists them all. */
export function NoticeButton(): ReactElement | null {
  const notices = useNotices();
  const solver = findSolver(useScene());
  if (notices.length === 0 || !solver) return null;
  const [mostSevere] = notices;
  const Icon = mostSevere.isWarning ? TriangleAlert : Info;
  return (
    <button
      type="button"
      className={`quiet notice-button ${mostSevere.isWarning ? 'warning' : ''}`}
      title={notices.map(textWithAdvice).join('\n')}
      onClick={() => selectOnly([solver.name])}
    >
      <Icon size={13} aria-hidden />
      <span>{inBrief(mostSevere)}</span>
    </button>
  );
}
