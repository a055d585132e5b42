/** The cache folder's own record: the format it is in, and the budget that every Silt which uses it obeys. */
import { join } from 'node:path';
import { z } from 'zod';
import { newerCacheError } from '../../../core/bake/entry';
import { SiltError } from '../../../core/errors';
import { writeAtomically } from '../write';
import { textIfThere } from './files';

const DEFAULT_BUDGET = 20e9;

const UNITS: Record<string, number> = { kb: 1e3, mb: 1e6, gb: 1e9, tb: 1e12 };
const FORMAT = 'silt-cache';
/** Of the folder's layout. Each entry has its own version, so releases with different entries can use one folder. */
const LAYOUT_VERSION = 1;

const aboutSchema = z.object({
  format: z.literal(FORMAT),
  version: z.int(),
  budget: z.number().min(0).optional().catch(undefined),
});

const aboutPath = (cacheFolder: string): string => join(cacheFolder, 'about.json');

function budgetFromEnvironment(): number | undefined {
  const text = process.env.SILT_CACHE_BUDGET?.trim();
  if (!text) return undefined;
  const [, amount, unit = 'gb'] = /^(\d+\.?\d*|\.\d+) *([kmgt]b)?$/.exec(text.toLowerCase()) ?? [];
  if (!amount)
    throw new SiltError(`SILT_CACHE_BUDGET must be a size such as 50GB or 500MB, not ${JSON.stringify(text)}.`);
  return Math.round(Number(amount) * UNITS[unit]);
}

/** Refuses a folder that a newer Silt has marked as its own. A missing or damaged record means the defaults. */
export async function readSettings(cacheFolder: string): Promise<{ budget: number; isBudgetFixed: boolean }> {
  const about = parseAbout(await textIfThere(aboutPath(cacheFolder)));
  if (about && about.version > LAYOUT_VERSION)
    throw newerCacheError(`The cache in ${cacheFolder}`, about.version, LAYOUT_VERSION);
  const fixed = budgetFromEnvironment();
  return { budget: fixed ?? about?.budget ?? DEFAULT_BUDGET, isBudgetFixed: fixed !== undefined };
}

export async function saveBudget(cacheFolder: string, budget: number): Promise<void> {
  if (!Number.isFinite(budget) || budget < 0) throw new SiltError(`The cache's budget must be a size, not ${budget}.`);
  if ((await readSettings(cacheFolder)).isBudgetFixed) {
    throw new SiltError("SILT_CACHE_BUDGET sets the cache's budget, so it cannot be changed here.");
  }
  const text = `${JSON.stringify({ format: FORMAT, version: LAYOUT_VERSION, budget }, null, 2)}\n`;
  await writeAtomically(aboutPath(cacheFolder), new TextEncoder().encode(text), { sync: true });
}

function parseAbout(text: string): z.infer<typeof aboutSchema> | undefined {
  try {
    return aboutSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
