import { UsdWriter } from '../formats/usd/cache-writer';
import { UsdCrate } from '../formats/usd/crate';
import { UsdText } from '../formats/usd/text';
import type { Exporter } from './exporter';

export const usdcExporter: Exporter = {
  label: 'USD',
  extension: '.usdc',
  filePerFrame: false,
  upAxis: ({ upAxis }) => upAxis,
  open: (file, header) => new UsdWriter(new UsdCrate(file), header),
};

export const usdExporter: Exporter = { ...usdcExporter, extension: '.usd' };

export const usdaExporter: Exporter = {
  ...usdcExporter,
  extension: '.usda',
  open: (file, header, { path }) => new UsdWriter(new UsdText(file, path), header),
};
