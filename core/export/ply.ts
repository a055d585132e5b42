import { encodePlyPoints } from '../formats/ply-points';
import { type Exporter, framePath } from './exporter';

export const plyExporter: Exporter = {
  label: 'PLY',
  extension: '.ply',
  filePerFrame: true,
  open: async ({ path, createFile }) => ({
    async addFrame(frame, frameNumber) {
      const file = await createFile(framePath(path, frameNumber));
      await file.write(encodePlyPoints(frame), 0);
    },
  }),
};
