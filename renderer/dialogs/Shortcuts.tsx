import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { SECTIONS } from '../commands';
import { formatShortcut } from '../commands/command';
import { IconButton } from '../shell/IconButton';
import { closeSheet } from '../state/dialogs';
import { Modal } from './Modal';

const POINTER: Record<string, [string, string][]> = {
  'In the viewport': [
    ['Orbit', 'Drag'],
    ['Pan', 'Right-drag'],
    ['Zoom', 'Wheel'],
    ['Select', 'Click'],
    ['Snap a gizmo', 'Mod+drag'],
    ['Cancel a drag', 'Escape'],
  ],
  'In the graph': [
    ['Search nodes', 'Tab'],
    ['Box select', 'Drag'],
    ['Add to the selection', 'Shift+click'],
    ['Pan', 'Right-drag'],
    ['Remove a wire', 'Double-click'],
  ],
};

export function Shortcuts(): ReactElement {
  const keyed = Object.entries(SECTIONS).map(([title, groups]): [string, [string, string][]] => [
    title,
    groups
      .flatMap((group) => Object.values(group))
      .flatMap(({ label, keys }) => (keys ? [[label.replace('…', ''), keys[0]] as [string, string]] : [])),
  ]);
  return (
    <Modal title="Shortcuts" className="shortcuts" onCancel={closeSheet}>
      <IconButton icon={X} className="close" label="Close" onClick={closeSheet} />
      <div>
        {[...Object.entries(POINTER), ...keyed].map(([title, rows]) => (
          <section key={title}>
            <h3>{title}</h3>
            {rows.map(([label, keys]) => (
              <p key={label}>
                {label} <kbd>{formatShortcut(keys)}</kbd>
              </p>
            ))}
          </section>
        ))}
      </div>
    </Modal>
  );
}
