import { DECIMAL, parseDecimal } from '../../decimal';
import { SiltError } from '../../errors';

const LONGEST_QUOTE = 24;
const LONGEST_NAME = 200;
const SPACE = 0x20;
const LAST_ASCII = 0x7f;

/** Walks through text a line at a time, whatever its line endings, and makes errors that give the line's number. */
export class Lines {
  lineNumber = 0;
  private line = '';
  private offset = 0;
  private readonly ending = /\r\n|\n|\r/g;

  constructor(private readonly text: string) {}

  /** Whether the text ended in the latest line, with no line ending. */
  get isUnfinished(): boolean {
    return this.offset === Infinity;
  }

  /** The words of the next line that has any, up to where an optional pattern finds a comment. */
  next(commentMark?: RegExp): string[] | undefined {
    while (this.offset < this.text.length) {
      const ending = this.ending.exec(this.text);
      const start = this.offset;
      const line = this.text.slice(start, ending?.index);
      this.offset = ending ? this.ending.lastIndex : Infinity;
      this.lineNumber++;
      this.line = line;
      const comment = commentMark ? line.search(commentMark) : -1;
      const words = wordsIn(this.text, start, start + (comment < 0 ? line.length : comment));
      if (words.length > 0) return words;
    }
    return undefined;
  }

  /** The latest line after its first word, as it was written. */
  get rest(): string {
    return this.line.trim().replace(/^\S+\s*/, '');
  }

  number(word: string | undefined): number {
    if (word === undefined) throw this.error('is cut short');
    const value = parseDecimal(word);
    if (!Number.isNaN(value)) return value;
    if (DECIMAL.test(word.replace(',', '.'))) throw this.error(`has a decimal comma in ${quoted(word)}, not a point`);
    throw this.error(`has ${quoted(word)} where a finite number belongs`);
  }

  error(problem: string): SiltError {
    return new SiltError(`line ${this.lineNumber} ${problem}`);
  }
}

/** Splits part of a text at white space. On millions of short lines, this is much faster than `split`. */
function wordsIn(text: string, start: number, end: number): string[] {
  const words: string[] = [];
  let from = start;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code > SPACE && code <= LAST_ASCII) continue;
    if (code !== SPACE && !/\s/.test(text[at])) continue;
    if (at > from) words.push(text.slice(from, at));
    from = at + 1;
  }
  if (end > from) words.push(text.slice(from, end));
  return words;
}

/** A name from a file, made fit for one line of a message. */
export function printable(name: string): string {
  return name.slice(0, LONGEST_NAME).replace(/\p{Cc}/gu, '?');
}

/** A word from a file, made short and printable. */
export function quoted(word: string): string {
  return `"${word.slice(0, LONGEST_QUOTE).replace(/\p{C}/gu, '?')}"`;
}
