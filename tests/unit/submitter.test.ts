import { afterEach, describe, expect, test, vi } from 'vitest';
import { type Dispatch, Submitter } from '../../kernels/gpu/submitter';
import { SHADER_INTEGERS } from '../../kernels/shaders/constants';

const DISPATCHES_A_STEP = 37;
const LAUNCH_MS = 0.01;
/** From the end of a submission until the page hears of it. */
const LATENCY_MS = 2;
/** The cost of a particle that is not yet emitted, as a fraction of a living one's. */
const PENDING_COST = 0.03;

interface Frame {
  particles: number;
  steps?: number;
  /** The cost of each particle, as a multiple of the usual cost. */
  costFactor?: number;
  /** How many of the particles are emitted together, in the middle of the frame. */
  emitted?: number;
}

/** Runs the real class on a queue with a virtual clock. Gives each frame's submissions, and how long it took. */
async function timeFrames(nanosecondsAParticle: number, frames: Frame[]) {
  let now = 0;
  let busyUntil = 0;
  let encodedMs = 0;
  let submissions: number[] = [];
  let nextCostMs = () => 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const pass = {
    setPipeline() {},
    setBindGroup() {},
    end() {},
    dispatchWorkgroups() {
      encodedMs += nextCostMs();
    },
  };
  const queue = {
    submit() {
      submissions.push(encodedMs);
      busyUntil = Math.max(busyUntil, now) + encodedMs;
      encodedMs = 0;
    },
    async onSubmittedWorkDone() {
      const heardAt = busyUntil + LATENCY_MS;
      await new Promise(setImmediate);
      now = Math.max(now, heardAt);
    },
  };
  const device = { queue, createCommandEncoder: () => ({ beginComputePass: () => pass, finish() {} }) };
  const submitter = new Submitter(device as unknown as GPUDevice);

  const timed = [];
  for (const { particles, steps = 19, costFactor = 1, emitted = 0 } of frames) {
    const started = now;
    let dispatched = 0;
    submissions = [];
    nextCostMs = () => {
      const pending = dispatched++ < (steps * DISPATCHES_A_STEP) / 2 ? emitted : 0;
      return LAUNCH_MS + 1e-6 * nanosecondsAParticle * costFactor * (particles - (1 - PENDING_COST) * pending);
    };
    const dispatch = { pipeline: {}, workgroups: Math.ceil(particles / SHADER_INTEGERS.WORKGROUP_SIZE) } as Dispatch;
    await submitter.run(Array(DISPATCHES_A_STEP).fill(dispatch), steps, { pendingFraction: emitted / particles });
    expect(dispatched).toBe(steps * DISPATCHES_A_STEP);
    const busyFraction = submissions.reduce((sum, ms) => sum + ms) / (now - started);
    timed.push({ longest: Math.max(...submissions), count: submissions.length, busyFraction });
  }
  return timed;
}

const repeated = (count: number, frame: Frame): Frame[] => Array(count).fill(frame);
const longestOf = (frames: { longest: number }[]) => Math.max(...frames.map(({ longest }) => longest));

afterEach(() => vi.restoreAllMocks());

describe.each([1, 3, 30])('on a GPU that takes %i ns a particle a dispatch', (nanoseconds) => {
  test('a steady million settles near 60 ms a submission, and keeps the GPU busy', async () => {
    const [last] = (await timeFrames(nanoseconds, repeated(4, { particles: 1e6 }))).slice(-1);
    expect(last.longest).toBeGreaterThan(25);
    expect(last.longest).toBeLessThan(70);
    expect(last.busyFraction).toBeGreaterThan(0.98);
  });

  test('a small scene comes to need few submissions a frame', async () => {
    const frames = await timeFrames(nanoseconds, repeated(6, { particles: 5000 }));
    expect(frames.at(-1).count).toBeLessThanOrEqual(2);
  });

  test('a stream that grows to two million stays near 60 ms', async () => {
    const frames = Array.from({ length: 100 }, (_, index) => ({ particles: 2e4 * (index + 1), emitted: 2e4 }));
    expect(longestOf(await timeFrames(nanoseconds, frames))).toBeLessThan(100);
  });

  test.each([
    ['between frames', 0],
    ['in the middle of a frame', 1e6],
  ])('a million more %s make no long submission', async (_, emitted) => {
    const frames = [...repeated(20, { particles: 5000 }), { particles: 1005000, emitted }, { particles: 1005000 }];
    expect(longestOf(await timeFrames(nanoseconds, frames))).toBeLessThan(100);
  });

  test('nor do a million emitted in the middle of the first frame', async () => {
    expect(longestOf(await timeFrames(nanoseconds, [{ particles: 1e6, emitted: 1e6, steps: 200 }]))).toBeLessThan(100);
  });

  test('nor does a frame of many steps, after short frames that grew dearer', async () => {
    const short = [1, 1, 1, 1, 1, 2, 4, 8].map((costFactor) => ({ particles: 2e4, costFactor }));
    const frames = await timeFrames(nanoseconds, [...short, { particles: 2e4, costFactor: 8, steps: 400 }]);
    expect(longestOf(frames.slice(-1))).toBeLessThan(100);
  });
});
