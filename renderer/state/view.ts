import { create } from 'zustand';
import { BY_MATERIAL } from '../worker/color-modes';
import type { LegendData } from '../worker/messages';

export interface ClipPlane {
  axis: 0 | 1 | 2;
  /** In metres along the axis, and the span that its slider covers. */
  offset: number;
  range: [number, number];
  keepsUpperSide: boolean;
}

/** How the viewport draws. None of it is part of the scene. */
export interface ViewOptions {
  /** The id of one of `COLOR_MODES`. */
  colorBy: string;
  /** The value at the top of the legend. It grows with the frames seen, until the user sets it. */
  peak: number;
  isPeakFixed: boolean;
  /** Whether the legend starts at minus the peak, and not at zero. */
  isSigned: boolean;
  smoothsLiquids: boolean;
  seesThroughColliders: boolean;
  showsGuides: boolean;
  clip: ClipPlane | null;
  tool: 'translate' | 'rotate' | 'scale';
}

export const useView = create<ViewOptions>(() => ({
  colorBy: BY_MATERIAL.id,
  peak: 0,
  isPeakFixed: false,
  isSigned: false,
  smoothsLiquids: true,
  seesThroughColliders: false,
  showsGuides: true,
  clip: null,
  tool: 'translate',
}));

export function colorBy(mode: string): void {
  if (mode !== useView.getState().colorBy)
    useView.setState({ colorBy: mode, peak: 0, isPeakFixed: false, isSigned: false });
}

/** Widens the legend to round numbers that cover a frame's values. */
export function fitLegendTo({ peak: value, isSigned: hasNegatives }: LegendData): void {
  const { peak, isPeakFixed, isSigned } = useView.getState();
  if (hasNegatives && !isSigned) useView.setState({ isSigned: true });
  if (isPeakFixed || !(value > peak)) return;
  const decade = 10 ** Math.floor(Math.log10(value));
  const factor = [1, 1.5, 2, 3, 5, 7].find((step) => step * decade >= value) ?? 10;
  useView.setState({ peak: Number((factor * decade).toPrecision(2)) });
}
