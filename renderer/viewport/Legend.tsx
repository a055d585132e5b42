import type { ReactElement } from 'react';
import { NumberField } from '../shell/TextField';
import { useViewportFrames } from '../state/simulation';
import { useView } from '../state/view';
import { BY_MATERIAL, type ColorMode, categoryColor, colorModeOf } from '../worker/color-modes';
import { RAMP } from './ramp';

const MOST_LISTED = 6;

/** `swatches` are the first of `count` labels, each with its CSS colour. */
function Swatches({ swatches, count }: { swatches: [string, string][]; count: number }): ReactElement {
  return (
    <ul className="legend" aria-label="Legend">
      {swatches.map(([label, color]) => (
        <li key={label}>
          <i style={{ background: color }} />
          {label}
        </li>
      ))}
      {count > swatches.length && <li>and {count - swatches.length} more</li>}
    </ul>
  );
}

function RampScale({ mode: { label, unit = '' } }: { mode: ColorMode }): ReactElement {
  const { peak, isSigned } = useView();
  const fit = (): void =>
    useView.setState({ peak: useViewportFrames.getState().scene?.drawData.legend.peak ?? 0, isPeakFixed: false });
  return (
    <fieldset className="legend scale" aria-label="Legend">
      <span>
        {label} <span className="unit">{unit}</span>
      </span>
      <span>{isSigned ? `−${Number((peak || 1).toPrecision(3))}` : 0}</span>
      <i style={{ background: `linear-gradient(to right, ${RAMP.join()})` }} />
      <NumberField
        aria-label="Top of the legend"
        title="Type a value, or “auto”"
        unit={unit}
        value={peak || 1}
        onCommit={(value) => value > 0 && useView.setState({ peak: value, isPeakFixed: true })}
        onAuto={fit}
      />
    </fieldset>
  );
}

export function Legend(): ReactElement | null {
  const mode = colorModeOf(useView(({ colorBy }) => colorBy));
  const { materials = [], legend } = useViewportFrames(({ scene }) => scene?.drawData) ?? {};
  if (legend?.isUnused) {
    return (
      <fieldset className="legend" aria-label="Legend">
        {mode.label} is not computed for this frame
      </fieldset>
    );
  }
  if (mode.scale === 'ramp') return <RampScale mode={mode} />;
  if (mode === BY_MATERIAL) {
    const swatches = [...new Map(materials.map(({ label, color }) => [label, color]))];
    // One material needs no key.
    return swatches.length > 1 ? <Swatches swatches={swatches.slice(0, MOST_LISTED)} count={swatches.length} /> : null;
  }
  if (!legend?.categories.length) return null;
  const swatches = legend.categories
    .slice(0, MOST_LISTED)
    .map((value): [string, string] => [`${mode.label} ${value}`, `rgb(${categoryColor(value)})`]);
  return <Swatches swatches={swatches} count={legend.categories.length} />;
}
