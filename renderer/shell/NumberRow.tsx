import type { ReactElement, ReactNode } from 'react';
import { NumberField } from './TextField';

interface NumberRowProps {
  label: string;
  unit: string;
  value: number;
  disabled?: boolean;
  onCommit(value: number): void;
  /** A remark shown after the field. */
  children?: ReactNode;
}

export function NumberRow({ label, unit, children, ...field }: NumberRowProps): ReactElement {
  return (
    <div className="row">
      <span>
        {label} <span className="unit">{unit}</span>
      </span>
      <NumberField aria-label={label} unit={unit} {...field} />
      {children}
    </div>
  );
}
