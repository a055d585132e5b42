import type { ReactElement } from 'react';

interface SelectRowProps<Value> {
  label: string;
  value: Value;
  /** Each value with its label. */
  options: [Value, string][];
  onChange(value: Value): void;
}

export function SelectRow<Value>({ label, value, options, onChange }: SelectRowProps<Value>): ReactElement {
  return (
    <div className="row">
      <span>{label}</span>
      <select
        aria-label={label}
        value={options.findIndex(([option]) => option === value)}
        onChange={({ target }) => onChange(options[Number(target.value)][0])}
      >
        {!options.some(([option]) => option === value) && <option value={-1}>Choose…</option>}
        {options.map(([, words], index) => (
          <option key={words} value={index}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}
