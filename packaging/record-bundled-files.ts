import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Plugin } from 'vite';

/**
 * Writes down each file of node_modules that ends up in a bundle, for the third-party notices. The plugins of one
 * call share a list, so that it covers the main process, the preload, the page and its workers.
 */
export function recordBundledFiles(record: string): () => Plugin {
  const files = new Set<string>();
  return () => ({
    name: 'silt:record-bundled-files',
    generateBundle(_options, bundle) {
      const sources = Object.values(bundle).flatMap((output) =>
        output.type === 'chunk' ? output.moduleIds : output.originalFileNames,
      );
      for (const source of sources) {
        const path = source.replace(/\?.*/, '').replaceAll('\\', '/');
        const start = path.indexOf('node_modules/');
        if (start >= 0) files.add(path.slice(start));
      }
      mkdirSync(dirname(record), { recursive: true });
      writeFileSync(record, JSON.stringify([...files].sort(), null, 1));
    },
  });
}
