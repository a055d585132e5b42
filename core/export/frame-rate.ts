/**
 * 23.976, 29.97 and their kin are short for a whole rate divided by 1.001, which is what other applications count by.
 * Taken literally, they put late frames far enough off for an importer to show the frame before.
 */
export function exactFrameRate(fps: number): number {
  const broadcast = (1000 * Math.round(fps)) / 1001;
  return !Number.isInteger(fps) && Math.abs(fps / broadcast - 1) < 2e-4 ? broadcast : fps;
}
