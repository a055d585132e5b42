import { play, type Run } from '../support/play';
import { type Overrides, sampleScene, withOverrides } from '../support/scenes';

/** `npm run validate` runs every check in full. The test commands run them coarser and with fewer cases. */
export const isFull = import.meta.env.MODE === 'validate';
export const fullOrCoarse = <Value>(full: Value, small: Value) => (isFull ? full : small);

/** The seeds of the Sample nodes. Controls, plots and sweeps of a parameter use only the first. */
const SEEDS = fullOrCoarse([1, 2, 3], [1]);

/** Runs the cases one at a time, since they share the adapter. */
export async function mapInSeries<Case, Result>(cases: Case[], run: (given: Case) => Promise<Result>) {
  const results: Result[] = [];
  for (const given of cases) results.push(await run(given));
  return results;
}

export const eachSeed = <Result>(run: (seed: number) => Promise<Result>) => mapInSeries(SEEDS, run);

/** Plays a scene of samples/lab, at `smallSpacing` unless the run is full. */
export function lab(
  name: string,
  smallSpacing: number,
  overrides: Overrides = {},
  { frames, seed = SEEDS[0] }: { frames?: number; seed?: number } = {},
): Promise<Run> {
  const solver = { ...(!isFull && { spacing: smallSpacing }), ...overrides.solver };
  const scene = sampleScene(`lab/${name}`, { ...overrides, solver });
  const seeds = scene.nodes.filter(({ type }) => type === 'sample').map((node) => [node.name, { seed }]);
  return play(withOverrides(scene, Object.fromEntries(seeds)), frames);
}
