export interface Progress {
  /** Frames finished, counting the initial state, with a fraction for the frame being solved. */
  done: number;
  total: number;
  /** Null until there is enough to judge by. */
  secondsLeft: number | null;
}

/** Frames cost more as the material speeds up, so the estimate looks back only this far. */
const WINDOW_MS = 15_000;
const WARM_UP_MS = 700;
/**
 * Drivers compile a shader when it first runs, so the first steps say nothing of the speed. Timing starts after the
 * first frame or, if that is a long one, part of the way through it.
 */
const LONG_FRAME = { ms: 10_000, skipped: 0.25 };

export class ProgressMeter {
  private readonly marks: { time: number; position: number }[] = [];
  private readonly started: number;

  constructor(
    private readonly first: number,
    private readonly last: number,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.started = now();
  }

  /** `position` is the index of the last finished frame plus the finished fraction of the next. */
  at(position: number): Progress {
    const time = this.now();
    const skipped = time - this.started > LONG_FRAME.ms ? LONG_FRAME.skipped : 1;
    if (position - this.first < skipped) return { done: position + 1, total: this.last + 1, secondsLeft: null };
    this.marks.push({ time, position });
    while (this.marks.length > 2 && time - this.marks[1].time > WINDOW_MS) this.marks.shift();
    const elapsed = time - this.marks[0].time;
    const gained = position - this.marks[0].position;
    const isKnown = elapsed >= WARM_UP_MS && gained > 0;
    return {
      done: position + 1,
      total: this.last + 1,
      secondsLeft: isKnown ? ((this.last - position) * elapsed) / gained / 1000 : null,
    };
  }
}
