import { NO_ADAPTER_ADVICE, SOFTWARE_NOTICE } from '../../core/bake/adapter';
import { VERSION } from '../../core/version';
import { rounded } from '../../core/wording';
import { DetailedError, type Session } from '../cli/session';
import { table } from '../cli/terminal';
import { chooseCacheFolder, createCacheStore } from '../disk/cache-store';
import { openNodeGpu } from '../gpu';
import { findChromium } from '../system/find-chromium';

const gigabytes = (bytes: number): string => `${rounded(bytes / 1e9)} GB`;

export async function doctorCommand({ terminal }: Session): Promise<void> {
  const adapter = (await openNodeGpu())?.report ?? null;
  const { folder, ...cacheUsage } = await createCacheStore(chooseCacheFolder()).usage();
  const report = {
    version: VERSION,
    node: process.versions.node,
    platform: `${process.platform}-${process.arch}`,
    cache: folder,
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
      'Cache use': `${gigabytes(cacheUsage.bytes)} of ${gigabytes(cacheUsage.budget)}, ${gigabytes(cacheUsage.keptBytes)} in kept takes`,
      Browser: report.browser ?? 'no Chromium, Chrome or Edge found',
      Adapter: `${adapter.name} (${adapter.software ? 'software' : 'hardware'})`,
      'Most particles': adapter.maxParticles.toLocaleString('en-US'),
      ...Object.fromEntries(limits),
    }),
  );
}
