import { AlembicPointsWriter } from '../formats/alembic';
import { VERSION } from '../version';
import type { Exporter } from './exporter';

export const alembicExporter: Exporter = {
  label: 'Alembic',
  extension: '.abc',
  filePerFrame: false,
  async open({ path, fps, firstFrame, createFile }) {
    const options = { name: 'particles', fps, firstFrame, application: `Silt ${VERSION}` };
    return new AlembicPointsWriter(await createFile(path), options);
  },
};
