import type { ReactElement } from 'react';
import { NumberField } from '../shell/TextField';
import { usePictures } from '../state/simulation';
import { COLOR_LABELS, useView } from '../state/view';
import { RAMP } from './ramp';

const MOST_LISTED = 6;

function Swatches(): ReactElement | null {
  const bodies = usePictures(({ scene }) => scene?.substance.bodies) ?? [];
  const materials = [...new Map(bodies.map(({ label, color }) => [label, color]))];
  // One material needs no key.
  if (materials.length < 2) return null;
  return (
    <ul className="legend" aria-label="Legend">
      {materials.slice(0, MOST_LISTED).map(([label, color]) => (
        <li key={label}>
          <i style={{ background: color }} />
          {label}
        </li>
      ))}
      {materials.length > MOST_LISTED && <li>and {materials.length - MOST_LISTED} more</li>}
    </ul>
  );
}

export function Legend(): ReactElement | null {
  const { colorBy, peak } = useView();
  const { label, unit } = COLOR_LABELS[colorBy];
  if (unit === undefined) return colorBy === 'material' ? <Swatches /> : null;
  return (
    <fieldset className="legend scale" aria-label="Legend">
      <span>
        {label} <span className="unit">{unit}</span>
      </span>
      <span>0</span>
      <i style={{ background: `linear-gradient(to right, ${RAMP.join()})` }} />
      <NumberField
        aria-label="Top of the legend"
        title="Type a value, or “auto”"
        unit={unit}
        value={peak || 1}
        onCommit={(value) => value > 0 && useView.setState({ peak: value, isPeakFixed: true })}
        onAuto={() => useView.setState({ peak: usePictures.getState().scene?.substance.peak ?? 0, isPeakFixed: false })}
      />
    </fieldset>
  );
}
