import { Cpu, Redo2, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import icon from '../icon.svg';
import { isDirty, redoEdit, undoEdit, useDocument } from '../state/document';
import { useSimulation } from '../state/simulation';
import { IconButton } from './IconButton';
import { Menus, shortcutOf, useHistoryStep } from './Menus';

function AdapterBadge(): ReactElement {
  const adapter = useSimulation((state) => state.adapter);
  if (adapter === undefined) return <span className="badge">Looking for a GPU…</span>;
  const tone = adapter ? (adapter.software ? 'warning' : 'good') : 'error';
  return (
    <span className={`badge ${tone}`} title={adapter?.name}>
      <Cpu size={13} aria-hidden />
      {adapter?.software ? 'Software adapter' : (adapter?.name ?? 'No adapter')}
    </span>
  );
}

export function Header(): ReactElement {
  const title = useDocument((state) => state.title);
  const dirty = useDocument(isDirty);
  return (
    <header className="header">
      <img src={icon} alt="Silt" width={20} height={20} />
      <Menus />
      <IconButton icon={Undo2} {...useHistoryStep('undo')} shortcut={shortcutOf('undo')} onClick={undoEdit} />
      <IconButton icon={Redo2} {...useHistoryStep('redo')} shortcut={shortcutOf('redo')} onClick={redoEdit} />
      <h1>
        {title}
        {dirty && <span className="faint"> · not saved</span>}
      </h1>
      <AdapterBadge />
    </header>
  );
}
