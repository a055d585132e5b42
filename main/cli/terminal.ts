/** Messages go to stderr. Stdout gets the result alone: lines of text, or one JSON object. */

const ERASE_LINE = '\r\u001b[K';
const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 5000;

/** Control and bidirectional characters are escaped, so that a name from a file cannot garble or forge output. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

interface OutputStream {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

export class Terminal {
  private showsProgress = false;
  private progressTime: number;

  constructor(
    readonly json: boolean,
    private readonly stdout: OutputStream = process.stdout,
    private readonly stderr: OutputStream = process.stderr,
    private readonly now: () => number = () => performance.now(),
  ) {
    // In a log file, the first progress line comes after one second, once there is a time estimate to show.
    this.progressTime = now() - LOG_INTERVAL_MS + 1000;
  }

  say(message: string): void {
    this.eraseProgress();
    this.stderr.write(`${printable(message)}\n`);
  }

  warn(message: string): void {
    this.say(`Warning: ${message}`);
  }

  /** Overwrites one line on a terminal. In a log file, it appends a line every few seconds. */
  progress(message: string): void {
    const { isTTY, columns } = this.stderr;
    if (this.now() - this.progressTime < (isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS)) return;
    this.progressTime = this.now();
    this.showsProgress = Boolean(isTTY);
    const text = printable(message);
    this.stderr.write(isTTY ? ERASE_LINE + text.slice(0, (columns || 80) - 1) : `${text}\n`);
  }

  succeed(result: object, lines: string[]): void {
    this.eraseProgress();
    if (this.json) this.writeJson({ ok: true, ...result });
    else for (const line of lines) this.stdout.write(`${printable(line)}\n`);
  }

  fail(message: string, details: object = {}): void {
    this.say(message);
    if (this.json) this.writeJson({ ok: false, error: message, ...details });
  }

  private writeJson(value: object): void {
    this.stdout.write(`${printable(JSON.stringify(value))}\n`);
  }

  private eraseProgress(): void {
    if (this.showsProgress) this.stderr.write(ERASE_LINE);
    this.showsProgress = false;
  }
}

/** Labels in a column, with their values beside them. */
export function table(rows: Record<string, string>): string[] {
  const width = Object.keys(rows).reduce((widest, label) => Math.max(widest, label.length), 0);
  return Object.entries(rows).map(([label, value]) => `${label.padEnd(width)}  ${value}`);
}
