import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { ChevronRight } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useState } from 'react';
import type { MenuCommand } from '../../core/host/bridge';
import type { SampleScene } from '../../core/host/contract';
import { attempt, COMMANDS, runCommand } from '../actions/commands';
import { openSample, startup } from '../actions/files';
import { bridge } from '../platform';
import { useDocument } from '../state/document';

const MODIFIER = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+';

export function shortcutOf(name: MenuCommand): string | undefined {
  const { key } = COMMANDS[name];
  return key && `${MODIFIER}${key === key.toUpperCase() ? 'Shift+' : ''}${key.toUpperCase()}`;
}

/** "Undo Set Spacing", or just "Undo" and disabled. */
export function useHistoryStep(name: 'undo' | 'redo'): { label: string; disabled: boolean } {
  const step = useDocument(({ history }) => (name === 'undo' ? history.past : history.future).at(-1)?.label);
  return { label: `${COMMANDS[name].label} ${step ?? ''}`.trim(), disabled: !step };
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

function Item({ name, label, disabled }: { name: MenuCommand; label?: string; disabled?: boolean }): ReactElement {
  return (
    <Dropdown.Item className="menu-item" disabled={disabled} onSelect={() => runCommand(name)}>
      {label ?? COMMANDS[name].label}
      <kbd aria-hidden>{shortcutOf(name)}</kbd>
    </Dropdown.Item>
  );
}

function FileMenu({ samples }: { samples: ReactNode }): ReactElement {
  return (
    <Menu label="File">
      <Item name="new" />
      <Item name="open" />
      <Dropdown.Sub>
        <Dropdown.SubTrigger className="menu-item">
          Open Sample <ChevronRight size={14} aria-hidden />
        </Dropdown.SubTrigger>
        <Dropdown.Portal>
          <Dropdown.SubContent className="menu">{samples}</Dropdown.SubContent>
        </Dropdown.Portal>
      </Dropdown.Sub>
      <Dropdown.Separator className="menu-rule" />
      <Item name="save" />
      <Item name="saveAs" />
      <Dropdown.Separator className="menu-rule" />
      <Item name="importMesh" />
    </Menu>
  );
}

function EditMenu(): ReactElement {
  return (
    <Menu label="Edit">
      <Item name="undo" {...useHistoryStep('undo')} />
      <Item name="redo" {...useHistoryStep('redo')} />
    </Menu>
  );
}

/** Electron has File and Edit in its native menu. */
export function Menus(): ReactElement {
  const [samples, setSamples] = useState<SampleScene[]>([]);
  useEffect(() => attempt(async () => setSamples((await startup).samples)), []);
  const sampleItems = samples.map((sample) => (
    <Dropdown.Item key={sample.path} className="menu-item" onSelect={() => attempt(() => openSample(sample))}>
      {sample.title}
    </Dropdown.Item>
  ));
  return (
    <>
      {!bridge && <FileMenu samples={sampleItems} />}
      {!bridge && <EditMenu />}
      <Menu label="Samples">{sampleItems}</Menu>
      <Menu label="Export">
        <Item name="exportAlembic" />
        <Item name="exportPly" />
      </Menu>
    </>
  );
}
