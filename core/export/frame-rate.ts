/**
 * NTSC rates such as 23.976 and 29.97 are short for a whole rate divided by 1.001, which other applications use. With
 * the rounded rate, times drift until an importer shows the previous frame late in a shot.
 */
export function exactFrameRate(fps: number): number {
  const broadcast = (1000 * Math.round(fps)) / 1001;
  return !Number.isInteger(fps) && Math.abs(fps / broadcast - 1) < 2e-4 ? broadcast : fps;
}
