import { DECIMAL } from '../../decimal';
import { SiltError } from '../../errors';

const LONGEST_QUOTE = 24;
const LONGEST_NAME = 200;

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
      const line = this.text.slice(this.offset, ending?.index);
      this.offset = ending ? this.ending.lastIndex : Infinity;
      this.lineNumber++;
      this.line = line;
      const comment = commentMark ? line.search(commentMark) : -1;
      const content = (comment < 0 ? line : line.slice(0, comment)).trim();
      if (content) return content.split(/\s+/);
    }
    return undefined;
  }

  /** The latest line after its first word, as it was written. */
  get rest(): string {
    return this.line.trim().replace(/^\S+\s*/, '');
  }

  number(word: string | undefined): number {
    if (word === undefined) throw this.error('is cut short');
    if (DECIMAL.test(word)) return Number(word);
    if (DECIMAL.test(word.replace(',', '.'))) throw this.error(`has a decimal comma in ${quoted(word)}, not a point`);
    throw this.error(`has ${quoted(word)} where a finite number belongs`);
  }

  error(problem: string): SiltError {
    return new SiltError(`line ${this.lineNumber} ${problem}`);
  }
}

/** A name from a file, made fit for one line of a message. */
export function printable(name: string): string {
  return name.slice(0, LONGEST_NAME).replace(/\p{Cc}/gu, '?');
}

/** A word from a file, made short and printable. */
export function quoted(word: string): string {
  return `"${word.slice(0, LONGEST_QUOTE).replace(/\p{C}/gu, '?')}"`;
}
