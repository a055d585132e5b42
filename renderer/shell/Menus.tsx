import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { Check } from 'lucide-react';
import type { ReactElement } from 'react';
import { runCommand } from '../commands';
import type { CommandGroups } from '../commands/command';
import { useWorkspace } from '../state/workspace';
import { useCommand } from './CommandButton';

function Item({ id }: { id: string }): ReactElement {
  const { label, shortcut, isEnabled, isChecked } = useCommand(id);
  const checkable = isChecked !== undefined && { role: 'menuitemcheckbox', 'aria-checked': isChecked };
  return (
    <Dropdown.Item className="menu-item" disabled={!isEnabled} onSelect={() => runCommand(id)} {...checkable}>
      <i>{isChecked && <Check size={13} aria-hidden />}</i>
      {label}
      <kbd aria-hidden>{shortcut}</kbd>
    </Dropdown.Item>
  );
}

function Items({ groups, align = 'start' }: { groups: CommandGroups; align?: 'start' | 'end' }): ReactElement {
  return (
    <Dropdown.Portal>
      {/* After a click, focus stays off the trigger, where Space would open the menu instead of playing. */}
      <Dropdown.Content
        className="menu"
        align={align}
        sideOffset={4}
        onCloseAutoFocus={(event) =>
          (!useWorkspace.getState().isKeyboardLed || document.activeElement !== document.body) && event.preventDefault()
        }
      >
        {groups.map((group) => (
          <Dropdown.Group key={Object.keys(group)[0]}>
            {Object.keys(group).map((id) => (
              <Item key={id} id={id} />
            ))}
          </Dropdown.Group>
        ))}
      </Dropdown.Content>
    </Dropdown.Portal>
  );
}

export function Menu({
  label,
  groups,
  isMain,
}: {
  label: string;
  groups: CommandGroups;
  isMain?: boolean;
}): ReactElement {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger className={isMain ? '' : 'quiet'}>{label}</Dropdown.Trigger>
      <Items groups={groups} align={isMain ? 'end' : 'start'} />
    </Dropdown.Root>
  );
}

export function ContextMenu({
  at,
  groups,
  onClose,
}: {
  at: { x: number; y: number };
  groups: CommandGroups;
  onClose(): void;
}): ReactElement {
  return (
    <Dropdown.Root open modal={false} onOpenChange={onClose}>
      <Dropdown.Trigger
        aria-label="Actions"
        style={{ position: 'fixed', left: at.x, top: at.y, height: 0, padding: 0 }}
      />
      <Items groups={groups} />
    </Dropdown.Root>
  );
}
