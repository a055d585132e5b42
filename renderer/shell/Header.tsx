import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { Cpu, Redo2, Undo2 } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode, useEffect, useState } from 'react';
import type { MenuCommand } from '../../core/host/bridge';
import type { SampleScene } from '../../core/host/contract';
import { attempt, COMMANDS, runCommand } from '../actions/commands';
import { openSample, startup } from '../actions/files';
import icon from '../icon.svg';
import { bridge } from '../platform';
import { isDirty, redoEdit, undoEdit, useDocument } from '../state/document';
import { useSimulation } from '../state/simulation';
import { IconButton } from './IconButton';

const MODIFIER = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+';

function shortcutOf(name: MenuCommand): string | undefined {
  const { key } = COMMANDS[name];
  return key && `${MODIFIER}${key === key.toUpperCase() ? 'Shift+' : ''}${key.toUpperCase()}`;
}

function Menu({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger className="quiet">{label}</Dropdown.Trigger>
      <Dropdown.Portal>
        {/* Focus stays off the trigger, where Space would open the menu instead of playing. */}
        <Dropdown.Content
          className="menu"
          align="start"
          sideOffset={4}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          {children}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

function CommandMenu({ label, groups }: { label: string; groups: MenuCommand[][] }): ReactElement {
  return (
    <Menu label={label}>
      {groups.map((group, index) => (
        <Fragment key={group[0]}>
          {index > 0 && <Dropdown.Separator className="menu-rule" />}
          {group.map((name) => (
            <Dropdown.Item key={name} className="menu-item" onSelect={() => runCommand(name)}>
              {COMMANDS[name].label}
              <kbd aria-hidden>{shortcutOf(name)}</kbd>
            </Dropdown.Item>
          ))}
        </Fragment>
      ))}
    </Menu>
  );
}

function SampleMenu(): ReactElement {
  const [samples, setSamples] = useState<SampleScene[]>([]);
  useEffect(() => attempt(async () => setSamples((await startup).samples)), []);
  return (
    <Menu label="Samples">
      {samples.map((sample) => (
        <Dropdown.Item key={sample.path} className="menu-item" onSelect={() => attempt(() => openSample(sample))}>
          {sample.title}
        </Dropdown.Item>
      ))}
    </Menu>
  );
}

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
  const undoable = useDocument(({ history }) => history.past.at(-1)?.label);
  const redoable = useDocument(({ history }) => history.future.at(-1)?.label);
  return (
    <header className="header">
      <img src={icon} alt="Silt" width={20} height={20} />
      {!bridge && <CommandMenu label="File" groups={[['new', 'open'], ['save', 'saveAs'], ['importMesh']]} />}
      <SampleMenu />
      <CommandMenu label="Export" groups={[['exportAlembic', 'exportPly']]} />
      <IconButton
        icon={Undo2}
        label={`Undo ${undoable ?? ''}`.trim()}
        shortcut={shortcutOf('undo')}
        disabled={!undoable}
        onClick={undoEdit}
      />
      <IconButton
        icon={Redo2}
        label={`Redo ${redoable ?? ''}`.trim()}
        shortcut={shortcutOf('redo')}
        disabled={!redoable}
        onClick={redoEdit}
      />
      <h1>
        {title}
        {dirty && <span className="faint"> · not saved</span>}
      </h1>
      <AdapterBadge />
    </header>
  );
}
