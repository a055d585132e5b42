import { packColor, UNPAINTED } from '../../geometry/color';

/** The colours of "v x y z r g b" lines, which some programs write from 0 to 1 and others from 0 to 255. */
export class ObjColors {
  /** The vertex's number, then red, green and blue. */
  private readonly entries: number[] = [];
  private brightest = 0;

  readVertex(vertex: number, words: string[]): void {
    if (words.length < 7) return;
    const color = words.slice(4, 7).map(Number);
    if (!color.every(Number.isFinite)) return;
    this.entries.push(vertex, ...color);
    this.brightest = Math.max(this.brightest, ...color);
  }

  finish(vertexCount: number): Uint32Array | undefined {
    const { entries } = this;
    if (entries.length === 0) return undefined;
    // A little over 1 is rounding or a highlight, not a byte.
    const white = this.brightest >= 2 ? 255 : 1;
    const colors = new Uint32Array(vertexCount).fill(UNPAINTED);
    for (let at = 0; at < entries.length; at += 4) {
      colors[entries[at]] = packColor(entries[at + 1] / white, entries[at + 2] / white, entries[at + 3] / white);
    }
    return colors;
  }
}

/** ZBrush keeps colours in comments, as eight hexadecimal digits for each vertex: a mask, red, green and blue. */
export function polypaintOf(text: string, vertexCount: number): number[] | undefined {
  const colors: number[] = [];
  for (const [, digits] of text.matchAll(/^#MRGB[ \t]+([\da-f]+)/gim)) {
    for (let at = 0; at + 8 <= digits.length; at += 8) {
      const [red, green, blue] = [2, 4, 6].map((k) => Number.parseInt(digits.slice(at + k, at + k + 2), 16) / 255);
      colors.push(packColor(red, green, blue));
    }
  }
  return colors.length === vertexCount ? colors : undefined;
}
