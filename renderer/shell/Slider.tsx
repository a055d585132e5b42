import type { CSSProperties, ReactElement } from 'react';
import type { NumberRange } from '../../core/graph/params';

const STEPS = 1000;

interface SliderProps {
  range: NumberRange;
  label: string;
  value: number | 'auto';
  onChange(value: number): void;
}

/** Spans the parameter's soft range. For a value outside that range, the thumb rests at the nearer end. */
export function Slider({ range: { soft, logarithmic, integer }, label, value, onChange }: SliderProps): ReactElement {
  const [low, high] = logarithmic ? soft.map(Math.log) : soft;
  const place = value === 'auto' ? low : logarithmic ? Math.log(Math.max(value, soft[0])) : value;
  const fraction = Math.min(Math.max((place - low) / (high - low), 0), 1);
  const valueAt = (step: number): number => {
    const along = low + ((high - low) * step) / STEPS;
    const exact = logarithmic ? Math.exp(along) : along;
    return integer ? Math.round(exact) : Number(exact.toPrecision(3));
  };
  return (
    <input
      type="range"
      aria-label={`${label} slider`}
      aria-valuetext={String(value)}
      className={value === 'auto' ? 'idle' : ''}
      style={{ '--fraction': `${100 * fraction}%` } as CSSProperties}
      max={STEPS}
      step={integer ? STEPS / (high - low) : 5}
      value={STEPS * fraction}
      onChange={(event) => onChange(valueAt(event.target.valueAsNumber))}
    />
  );
}
