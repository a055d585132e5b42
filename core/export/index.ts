import { SiltError } from '../errors';
import { alembicExporter } from './alembic';
import type { Exporter } from './exporter';
import { plyExporter } from './ply';
import { usdExporters } from './usd';

const EXPORTERS: readonly Exporter[] = [alembicExporter, plyExporter, ...usdExporters];

export const EXPORT_EXTENSIONS: readonly string[] = EXPORTERS.map(({ extension }) => extension);

export function exporterFor(path: string): Exporter {
  const exporter = EXPORTERS.find(({ extension }) => path.toLowerCase().endsWith(extension));
  if (!exporter) throw new SiltError(`${JSON.stringify(path)} must end in ${EXPORT_EXTENSIONS.join(' or ')}.`);
  return exporter;
}
