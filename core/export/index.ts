import { SiltError } from '../errors';
import { eitherOf } from '../wording';
import * as exporters from './all';
import type { Exporter } from './exporter';

const EXPORTERS: readonly Exporter[] = Object.values(exporters).sort((a, b) =>
  a.extension.localeCompare(b.extension, 'en'),
);

export const EXPORT_EXTENSIONS: readonly string[] = EXPORTERS.map(({ extension }) => extension);

export function exporterFor(path: string): Exporter {
  const exporter = EXPORTERS.find(({ extension }) => path.toLowerCase().endsWith(extension));
  if (!exporter) throw new SiltError(`${JSON.stringify(path)} must end in ${eitherOf(EXPORT_EXTENSIONS)}.`);
  return exporter;
}
