import { type InputHTMLAttributes, type ReactElement, useRef, useState } from 'react';
import type { NumberRange } from '../../core/graph/params';
import { tell } from '../state/messages';
import { useWorkspace } from '../state/workspace';
import { followDrag } from './drag';
import { formatNumber, NUDGE_PIXELS, nudged, parseNumber, unitsFor } from './numbers';

interface TextFieldProps extends Omit<InputHTMLAttributes<HTMLInputElement>, 'value'> {
  value: string;
  onCommit(text: string): void;
  /** Called for the up and down arrow keys, with the field's current text. */
  onArrow?(direction: 1 | -1, text: string): void;
}

/** Commits on Enter or when it loses the focus, and reverts on Escape. It shows `value` unless it is being edited. */
export function TextField({ value, onCommit, onArrow, ...rest }: TextFieldProps): ReactElement {
  const [typed, setTyped] = useState<string | null>(null);
  const isAbandoned = useRef(false);
  return (
    <input
      type="text"
      spellCheck={false}
      autoComplete="off"
      {...rest}
      data-committed={typed === null}
      value={typed ?? value}
      onChange={(event) => setTyped(event.target.value)}
      onFocus={(event) => event.target.select()}
      onBlur={() => {
        if (typed !== null && typed !== value && !isAbandoned.current) onCommit(typed);
        isAbandoned.current = false;
        setTyped(null);
      }}
      onKeyDown={(event) => {
        const { key, currentTarget } = event;
        isAbandoned.current = key === 'Escape';
        if (onArrow && (key === 'ArrowUp' || key === 'ArrowDown')) {
          event.preventDefault();
          onArrow(key === 'ArrowUp' ? 1 : -1, typed ?? value);
          setTyped(null);
        }
        if (key !== 'Enter' && key !== 'Escape') return;
        // Stop Enter from also submitting a surrounding dialog, which does not have the new value yet.
        if (typed !== null) event.preventDefault();
        currentTarget.blur();
        // Keep the focus for a keyboard user, so that Tab continues from this field.
        if (useWorkspace.getState().isKeyboardLed) currentTarget.focus();
      }}
    />
  );
}

interface NumberFieldProps extends Omit<TextFieldProps, 'value' | 'onCommit'> {
  value: number | 'auto';
  onCommit(value: number): void;
  /** If this is set, the word "auto" is accepted too. */
  onAuto?(): void;
  unit?: string;
  /** If this is set, dragging sideways and the arrow keys change the number. */
  range?: NumberRange;
}

function nudging(
  range: NumberRange,
  value: number,
  unit: string | undefined,
  set: (value: number) => void,
): Partial<TextFieldProps> {
  const nudge = (from: number, pixels: number): void => set(nudged(range, from, pixels));
  return {
    onArrow: (direction, text) => nudge(parseNumber(text, unit) ?? value, direction * NUDGE_PIXELS),
    // A press must not focus the field yet: it starts typing only if it does not become a drag.
    onMouseDown: (press) => press.currentTarget === document.activeElement || press.preventDefault(),
    onPointerDown(press) {
      const field = press.currentTarget;
      if (field === document.activeElement || press.button !== 0) return;
      followDrag(
        press,
        ({ clientX }) => nudge(value, clientX - press.clientX),
        (hasMoved) => hasMoved || field.focus(),
      );
    },
  };
}

export function NumberField({ value, onCommit, onAuto, unit, range, ...rest }: NumberFieldProps): ReactElement {
  const commit = (text: string): void => {
    const number = parseNumber(text, unit);
    const units = unit ? `, in ${Object.keys(unitsFor(unit)).join(', ')}` : '';
    if (number !== undefined) onCommit(number);
    else if (onAuto && /^\s*(auto)?\s*$/i.test(text)) onAuto();
    else tell(`${JSON.stringify(text)} is not a number. Write it like 0.5, 1000 or 1e5${units}.`, 'error');
  };
  return (
    <TextField
      className="number"
      {...rest}
      {...(range && value !== 'auto' && nudging(range, value, unit, onCommit))}
      value={value === 'auto' ? value : formatNumber(value)}
      onCommit={commit}
    />
  );
}
