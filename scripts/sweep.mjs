/** `npm run sweep [-- --first SEED --count N --jobs N]`: bakes ordinary shots drawn by seed, and says which go wrong. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { prepare } from './lib/prepare.mjs';
import { fromRoot, orExit, root } from './lib/run.mjs';

const VITEST = [fromRoot('node_modules', 'vitest/vitest.mjs'), 'run', '--config=tests/sweep/vitest.config.mts'];

await orExit(async () => {
  const defaults = { first: 0, count: 500, jobs: Math.min(availableParallelism(), 8) };
  const options = Object.fromEntries(Object.keys(defaults).map((name) => [name, { type: 'string' }]));
  const { values } = parseArgs({ options });
  const [first, count, jobs] = Object.entries(defaults).map(([name, fallback]) => {
    const [value, least] = [Number(values[name] ?? fallback), name === 'first' ? 0 : 1];
    if (Number.isInteger(value) && value >= least) return value;
    throw new Error(`--${name} must be a whole number from ${least} up, not ${values[name]}.`);
  });
  await prepare();
  // Each job gets consecutive seeds. Odd seeds have two materials and take longer, so alternating would be uneven.
  const boundary = (job) => first + Math.round((job * count) / Math.min(jobs, count));
  const statuses = await Promise.all(
    Array.from({ length: Math.min(jobs, count) }, async (_, job) => {
      const env = { ...process.env, SILT_SWEEP_SEEDS: `${boundary(job)} ${boundary(job + 1)}` };
      const [status] = await once(spawn(process.execPath, VITEST, { cwd: root, env, stdio: 'inherit' }), 'exit');
      return status;
    }),
  );
  const allPassed = statuses.every((status) => status === 0);
  console.log(
    allPassed ? `No fault in ${count} shots.` : 'Some shots went wrong: their scenes are in sweep-failures/.',
  );
  process.exitCode = allPassed ? 0 : 1;
});
