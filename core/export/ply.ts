import { Appender } from '../formats/appender';
import { plyBlocks } from '../formats/ply-writer';
import type { Exporter } from './exporter';

export const plyExporter: Exporter = {
  label: 'PLY',
  extension: '.ply',
  filePerFrame: true,
  upAxis: ({ upAxis }) => upAxis,
  open(sink, { objects: [object], notes }) {
    const file = new Appender(sink);
    return {
      async addFrame([sample]) {
        for (const block of plyBlocks(object, sample, [`object ${object.name}`, ...notes])) await file.append([block]);
      },
      finish: () => file.flush(),
    };
  },
};
