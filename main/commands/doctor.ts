import { NO_ADAPTER_ADVICE, SOFTWARE_NOTICE } from '../../core/bake/adapter';
import { messageOf } from '../../core/errors';
import type { CacheUsage } from '../../core/storage/cache';
import { VERSION } from '../../core/version';
import { byteSize } from '../../core/wording';
import { DetailedError, type Session } from '../cli/session';
import { table } from '../cli/terminal';
import { chooseCacheFolder, createCacheStore } from '../disk/cache-store';
import { openNodeGpu } from '../gpu';
import { findChromium } from '../system/find-chromium';

function describeUsage({ bytes, budget, keptBytes }: Pick<CacheUsage, 'bytes' | 'keptBytes' | 'budget'>): string {
  return `${byteSize(bytes)} of ${byteSize(budget)}, with ${byteSize(keptBytes)} in kept takes`;
}

export async function doctorCommand({ terminal }: Session, options: { cache?: string }): Promise<void> {
  const adapter = (await openNodeGpu())?.report ?? null;
  const cache = chooseCacheFolder(options.cache);
  // An unusable cache is only a warning, so that the adapter is still reported.
  const cacheUsage = await createCacheStore(cache)
    .usage()
    .then(({ bytes, keptBytes, budget }) => ({ bytes, keptBytes, budget }))
    .catch((error) => {
      terminal.warn(messageOf(error));
      return null;
    });
  const report = {
    version: VERSION,
    node: process.versions.node,
    platform: `${process.platform}-${process.arch}`,
    cache,
    cacheUsage,
    browser: findChromium(),
    adapter,
  };
  if (!adapter) throw new DetailedError(NO_ADAPTER_ADVICE, report);
  if (adapter.software) terminal.say(SOFTWARE_NOTICE);

  const limits = Object.entries(adapter.limits).map(([name, value]) => [name, value.toLocaleString('en-US')]);
  terminal.succeed(
    report,
    table({
      Silt: `${VERSION} on Node ${report.node}, ${report.platform}`,
      Cache: report.cache,
      'Cache use': cacheUsage ? describeUsage(cacheUsage) : 'unknown',
      Browser: report.browser ?? 'no Chromium, Chrome or Edge found',
      Adapter: `${adapter.name} (${adapter.software ? 'software' : 'hardware'})`,
      'Particle limit': adapter.maxParticles.toLocaleString('en-US'),
      ...Object.fromEntries(limits),
    }),
  );
}
