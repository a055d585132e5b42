import { DECIMAL } from '../../decimal';
import { SiltError } from '../../errors';
import type { MeshLayer } from './layers';
import { type Lines, quoted } from './lines';
import { NumberList } from './number-list';

const NONE = -1;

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
      const isNumber = DECIMAL.test(word);
      if (!isNumber && (this.noun === 'UV' || !/nan|ind/i.test(word))) {
        this.fault ??= this.lines.error(word ? `has ${quoted(word)} where a finite number belongs` : 'is cut short');
      }
      this.values.push(isNumber ? Number(word) : Number.NaN);
    }
  }

  /** `word` counts from 1, or back from the latest value if it is negative. */
  readCorner(corner: number, word: string | undefined): void {
    const number = Number(word);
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
