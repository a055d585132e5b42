import { type InputHTMLAttributes, type ReactElement, useRef, useState } from 'react';
import { tell } from '../state/messages';
import { formatNumber, parseNumber } from './numbers';

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, 'value'> {
  value: string;
  onCommit(text: string): void;
}

/** Commits on Enter or on leaving, and forgets on Escape. Otherwise it always shows `value`. */
export function TextField({ value, onCommit, ...rest }: Props): ReactElement {
  const [typed, setTyped] = useState<string | null>(null);
  const isAbandoned = useRef(false);
  return (
    <input
      type="text"
      spellCheck={false}
      autoComplete="off"
      {...rest}
      value={typed ?? value}
      onChange={(event) => setTyped(event.target.value)}
      onFocus={(event) => event.target.select()}
      onBlur={() => {
        if (typed !== null && typed !== value && !isAbandoned.current) onCommit(typed);
        isAbandoned.current = false;
        setTyped(null);
      }}
      onKeyDown={({ key, currentTarget }) => {
        isAbandoned.current = key === 'Escape';
        if (key === 'Enter' || key === 'Escape') currentTarget.blur();
      }}
    />
  );
}

interface NumberProps extends Omit<Props, 'value' | 'onCommit'> {
  value: number | 'auto';
  onCommit(value: number): void;
  /** Given, the word "auto" is accepted too. */
  onAuto?(): void;
}

export function NumberField({ value, onCommit, onAuto, ...rest }: NumberProps): ReactElement {
  const commit = (text: string): void => {
    const number = parseNumber(text);
    if (number !== undefined) onCommit(number);
    else if (onAuto && /^\s*(auto)?\s*$/i.test(text)) onAuto();
    else tell(`${JSON.stringify(text)} is not a number. Write it like 0.5, 1000 or 1e5.`, 'error');
  };
  return (
    <TextField className="number" {...rest} value={value === 'auto' ? value : formatNumber(value)} onCommit={commit} />
  );
}
