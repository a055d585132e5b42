import { SiltError } from '../../../errors';
import { quoted } from '../lines';
import { EntryCounter, type FbxRecord, type FbxValue, type PackedArray } from './record';

/** Their values are floats, written as the integers that have the same bits. */
const FLOAT_BITS = 'KeyAttrDataFloat';

export function parseText(text: string): FbxRecord {
  return { name: '', values: [], children: new TextParser(text).records(0) };
}

/** Goes by punctuation alone, so that indentation and line endings do not matter. */
class TextParser {
  private readonly tokens = /;[^\r\n]*|"[^"]*"?|[^\s,;"{}:]+:?|[{}:]/g;
  private readonly counter = new EntryCounter();
  private token?: string;
  private offset = 0;

  constructor(private readonly text: string) {
    this.advance();
  }

  records(depth: number): FbxRecord[] {
    const records: FbxRecord[] = [];
    while (this.token !== (depth === 0 ? undefined : '}')) {
      if (!isName(this.token)) throw this.unexpected('the name of a record');
      const record: FbxRecord = { name: this.advance().slice(0, -1), values: [], children: [] };
      this.counter.add(1, depth);
      while (this.token !== undefined && !isName(this.token) && !'{}'.includes(this.token)) {
        this.counter.add(1, depth);
        record.values.push(this.token.startsWith('*') ? this.array(record.name) : scalarOf(this.advance()));
      }
      if (this.token === '{') {
        this.advance();
        record.children = this.records(depth + 1);
        this.advance();
      }
      records.push(record);
    }
    return records;
  }

  /** As in: *3 { a: 1,2,3 } */
  private array(name: string): PackedArray {
    const length = Number(this.advance().slice(1));
    if (this.token !== '{') throw this.unexpected('an array');
    const start = this.tokens.lastIndex;
    const end = this.text.indexOf('}', start);
    if (end < 0) throw new SiltError('it is cut short');
    const mismatch = (): SiltError =>
      this.error(start, `starts an array that does not hold the ${length} numbers it declares`);
    if (!Number.isInteger(length) || length < 0 || 2 * length > end - start) throw mismatch();
    this.tokens.lastIndex = end + 1;
    this.advance();
    let values: ArrayLike<number> | undefined;
    const unpack = (): ArrayLike<number> => {
      const numbers = new Float64Array(length);
      let count = 0;
      for (const [word] of this.text
        .slice(start, end)
        .replace('a:', '')
        .matchAll(/[^\s,]+/g))
        numbers[count++] = Number(word);
      if (count !== length || numbers.some(Number.isNaN)) throw mismatch();
      return name === FLOAT_BITS && numbers.every(Number.isInteger)
        ? new Float32Array(Int32Array.from(numbers).buffer)
        : numbers;
    };
    return { length, unpack: () => (values ??= unpack()) };
  }

  /** Returns the token that it leaves behind. */
  private advance(): string {
    const left = this.token ?? '';
    do {
      const match = this.tokens.exec(this.text);
      this.token = match?.[0];
      this.offset = match?.index ?? this.text.length;
    } while (this.token?.startsWith(';'));
    return left;
  }

  private unexpected(wanted: string): SiltError {
    if (this.token === undefined) return new SiltError('it is cut short');
    return this.error(this.offset, `has ${quoted(this.token)} where ${wanted} belongs`);
  }

  private error(offset: number, problem: string): SiltError {
    let line = 1;
    for (const _ of this.text.slice(0, offset).matchAll(/\r\n|\n|\r/g)) line++;
    return new SiltError(`line ${line} ${problem}`);
  }
}

function isName(token: string | undefined): boolean {
  return token?.at(-1) === ':' && !token.startsWith('"');
}

function scalarOf(token: string): FbxValue {
  if (token.startsWith('"')) return token.slice(1, -1).replaceAll('&quot;', '"');
  if (/^-?\d{16,20}$/.test(token)) return BigInt(token);
  return Number.isNaN(Number(token)) ? token : Number(token);
}
