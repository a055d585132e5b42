import { Appender } from '../formats/appender';
import { encodePly } from '../formats/ply-writer';
import type { Exporter } from './exporter';

export const plyExporter: Exporter = {
  label: 'PLY',
  extension: '.ply',
  filePerFrame: true,
  upAxis: ({ upAxis }) => upAxis,
  open(sink, { objects: [object], notes }) {
    const file = new Appender(sink);
    return {
      addFrame: async ([sample]) =>
        void (await file.append([encodePly(object, sample, [`object ${object.name}`, ...notes])])),
      finish: () => file.flush(),
    };
  },
};
