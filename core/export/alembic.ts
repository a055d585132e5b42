import { AlembicWriter } from '../formats/alembic';
import type { Exporter } from './exporter';

export const alembicExporter: Exporter = {
  label: 'Alembic',
  extension: '.abc',
  filePerFrame: false,
  upAxis: ({ alembicUpAxis, upAxis }) => alembicUpAxis ?? upAxis,
  open: (file, header, { preset }) => new AlembicWriter(file, header, preset.alembic),
};
