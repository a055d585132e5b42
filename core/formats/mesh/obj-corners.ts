import { parseDecimal } from '../../decimal';
import { SiltError } from '../../errors';
import type { MeshLayer } from './layers';
import { type Lines, quoted } from './lines';
import { NumberList } from './number-list';

const NONE = -1;
const [PLUS, MINUS, SLASH, ZERO] = Array.from('+-/0', (character) => character.charCodeAt(0));

/**
 * The vertex, UV and normal numbers of a corner such as 3/-1/2 or 3//2, with 0 for any that is left out. Absent if the
 * word has another form. A file has millions of corners, and a regular expression takes several times as long.
 */
export function cornerNumbers(word: string): number[] | undefined {
  const numbers = [0, 0, 0];
  for (let at = 0, field = 0, start = 0, sign = 1; at < word.length; at++) {
    const code = word.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) numbers[field] = 10 * numbers[field] + sign * (code - ZERO);
    else if (at === start && (code === MINUS || code === PLUS)) sign = code === MINUS ? -1 : 1;
    else if (code === SLASH && field < 2) {
      field++;
      start = at + 1;
      sign = 1;
    } else return undefined;
  }
  return numbers;
}

/** The "vt" or the "vn" lines of an OBJ file, and which of them each corner uses. A fault is thrown only by `layer`. */
export class ObjCornerValues {
  private readonly values = new NumberList(Float32Array);
  private readonly indices = new NumberList(Int32Array);
  private highest = { number: 0, line: 0 };
  private fault?: SiltError;

  constructor(
    private readonly noun: 'UV' | 'normal',
    private readonly width: 2 | 3,
    private readonly lines: Lines,
  ) {}

  private get count(): number {
    return this.values.length / this.width;
  }

  readValue(words: string[]): void {
    for (let k = 1; k <= this.width; k++) {
      // A UV may leave out its v. Exporters print NaN as the normal of a face with no area, and that is mended later.
      const word = words[k] ?? (k === 2 && this.noun === 'UV' ? '0' : '');
      const value = parseDecimal(word);
      if (Number.isNaN(value) && (this.noun === 'UV' || !/nan|ind/i.test(word))) {
        this.fault ??= this.lines.error(word ? `has ${quoted(word)} where a finite number belongs` : 'is cut short');
      }
      this.values.push(value);
    }
  }

  /** `number` counts from 1, or back from the latest value if it is negative. */
  readCorner(corner: number, number: number): void {
    // Some exporters write 0 for a corner that has none.
    if (!number) return;
    if (number < -this.count) {
      this.fault ??= this.lines.error(`counts back ${-number} ${this.noun}s, but ${this.count} precede it`);
    }
    if (number > this.highest.number) this.highest = { number, line: this.lines.lineNumber };
    this.padTo(corner);
    this.indices.push(number < 0 ? this.count + number : number - 1);
  }

  layer(cornerCount: number): MeshLayer | undefined {
    if (this.indices.length === 0) return undefined;
    if (this.fault) throw this.fault;
    const { number, line } = this.highest;
    if (number > this.count)
      throw new SiltError(`line ${line} uses ${this.noun} ${number}, but the file has ${this.count}`);
    this.padTo(cornerCount);
    return { mapping: 'corner', values: this.values.view(), indices: this.indices.view() };
  }

  private padTo(cornerCount: number): void {
    while (this.indices.length < cornerCount) this.indices.push(NONE);
  }
}
