import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import type { NodeDefinition } from '../../core/graph/definition';
import { SOCKET_COLORS } from './colors';

interface Props {
  /** In the window. */
  at: { x: number; y: number };
  choices: readonly NodeDefinition[];
  onClose(chosen?: NodeDefinition): void;
}

const SIZE = { width: 270, height: 360 };

function matching(choices: readonly NodeDefinition[], query: string): NodeDefinition[] {
  const wanted = query.trim().toLowerCase();
  const rank = ({ label, help, presets = [] }: NodeDefinition): number => {
    if (label.toLowerCase().startsWith(wanted)) return 0;
    if (label.toLowerCase().includes(wanted)) return 1;
    return [help, ...presets.map((preset) => preset.label)].join(' ').toLowerCase().includes(wanted) ? 2 : 3;
  };
  return choices.filter((choice) => rank(choice) < 3).sort((a, b) => rank(a) - rank(b));
}

export function NodeSearch({ at, choices, onClose }: Props): ReactElement {
  const [query, setQuery] = useState('');
  const [cursor, setCursor] = useState(0);
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus(), []);
  const found = matching(choices, query);

  const onKeyDown = (event: KeyboardEvent): void => {
    const move = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    if (move !== undefined) setCursor((cursor + move) % Math.max(found.length, 1));
    else if (event.key === 'Enter') onClose(found[cursor]);
    else if (event.key === 'Escape' || event.key === 'Tab') onClose();
    else return;
    event.preventDefault();
  };
  const left = Math.min(at.x, window.innerWidth - SIZE.width - 8);
  const top = Math.max(8, Math.min(at.y, window.innerHeight - SIZE.height - 8));
  return (
    <div className="node-search" style={{ left, top, width: SIZE.width, maxHeight: SIZE.height }}>
      <input
        ref={field}
        type="text"
        aria-label="Search nodes"
        placeholder="Search nodes"
        value={query}
        onChange={(event) => {
          setQuery(event.target.value);
          setCursor(0);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => onClose()}
      />
      {/* Pressing in the list must not take the focus, which would close it before the click. */}
      <div role="listbox" aria-label="Nodes" tabIndex={-1} onMouseDown={(event) => event.preventDefault()}>
        {found.map((choice, index) => (
          <button
            key={choice.type}
            ref={index === cursor ? (button) => void button?.scrollIntoView({ block: 'nearest' }) : undefined}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={index === cursor}
            onMouseMove={() => setCursor(index)}
            onClick={() => onClose(choice)}
          >
            <i style={{ background: SOCKET_COLORS[choice.output ?? 'simulation'] }} />
            {choice.label}
            <span aria-hidden>{choice.category}</span>
          </button>
        ))}
      </div>
      <p>{found[cursor]?.help ?? 'No node matches.'}</p>
    </div>
  );
}
