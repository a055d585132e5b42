import { create } from 'zustand';
import type { ColorMode } from '../worker/messages';

export interface Clip {
  axis: 0 | 1 | 2;
  /** In metres along the axis, and the span that its slider covers. */
  offset: number;
  range: [number, number];
  keepsUpperSide: boolean;
}

/** How the viewport draws. None of it is part of the scene. */
export interface ViewOptions {
  colorBy: ColorMode;
  /** The value at the top of the legend. It grows with the frames seen, until the user sets it. */
  peak: number;
  isPeakFixed: boolean;
  smoothsLiquids: boolean;
  seesThroughColliders: boolean;
  showsGuides: boolean;
  clip: Clip | null;
  tool: 'translate' | 'rotate' | 'scale';
}

export const useView = create<ViewOptions>(() => ({
  colorBy: 'material',
  peak: 0,
  isPeakFixed: false,
  smoothsLiquids: true,
  seesThroughColliders: false,
  showsGuides: true,
  clip: null,
  tool: 'translate',
}));

export const COLOR_LABELS: Record<ColorMode, { label: string; unit?: string }> = {
  material: { label: 'Material' },
  mesh: { label: 'Mesh colour' },
  speed: { label: 'Speed', unit: 'm/s' },
  stress: { label: 'Stress', unit: 'Pa' },
  plasticStrain: { label: 'Plastic strain', unit: '' },
  age: { label: 'Age', unit: 's' },
};

export function colorBy(mode: ColorMode): void {
  if (mode !== useView.getState().colorBy) useView.setState({ colorBy: mode, peak: 0, isPeakFixed: false });
}

/** Raises the legend to a round number that covers `value`. */
export function coverValue(value: number): void {
  const { peak, isPeakFixed } = useView.getState();
  if (isPeakFixed || !(value > peak)) return;
  const decade = 10 ** Math.floor(Math.log10(value));
  const factor = [1, 1.5, 2, 3, 5, 7].find((step) => step * decade >= value) ?? 10;
  useView.setState({ peak: Number((factor * decade).toPrecision(2)) });
}
