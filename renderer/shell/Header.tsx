import { Cpu, LayoutGrid, Redo2, Search, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { MENUS } from '../commands';
import icon from '../icon.svg';
import { bridge } from '../platform';
import { isDirty, useDocument } from '../state/document';
import { useSimulation } from '../state/simulation';
import { CommandButton } from './CommandButton';
import { Menu } from './Menus';

/** In Electron the menu bar is native, so the header shows only the Export menu. */
const { Export: EXPORT_MENU, ...BAR_MENUS } = MENUS;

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
      {!bridge &&
        Object.entries(BAR_MENUS).map(([label, groups]) => <Menu key={label} label={label} groups={groups} />)}
      <CommandButton id="start" icon={LayoutGrid} text="Samples" />
      <CommandButton id="undo" icon={Undo2} />
      <CommandButton id="redo" icon={Redo2} />
      <h1>
        {title}
        {dirty && <span className="faint"> · not saved</span>}
      </h1>
      <AdapterBadge />
      <CommandButton id="palette" icon={Search} />
      <Menu label="Export" groups={EXPORT_MENU} isMain />
    </header>
  );
}
