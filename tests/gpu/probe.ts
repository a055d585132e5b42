import { submit } from '../../kernels/gpu/submitter';
import { Records } from '../../kernels/layout';
import { PARTICLE_ALIASES } from '../../kernels/schedule/particles';
import { Stages } from '../../kernels/schedule/stages';
import { linkShader } from '../../kernels/shaders';
import type { Solver } from '../../kernels/solver';
import source from './probe.wgsl?raw';

/** Each particle's first `kept` neighbours and its correction matrix in the last step, by id. */
export async function probe({ parts: { buffers, particles } }: Solver, kept = 255) {
  const bytes = 4 * (9 + kept);
  buffers.create('probes', particles.count * bytes);
  const stages = new Stages(buffers, [], particles.count, PARTICLE_ALIASES, () =>
    linkShader(`const KEPT = ${kept}u;\n${source}`, []),
  );
  submit(buffers.device, await Promise.all(stages.each('probe')));
  const records = new Records(bytes, await buffers.read('probes'));
  return Array.from({ length: records.count }, (_, slot) => {
    const at = records.at(slot);
    const [id, count] = records.integers.subarray(at);
    const neighbours = [...records.integers.subarray(at + 8, at + 8 + Math.min(count, kept))];
    return { id, count, neighbours, correction: [...records.floats.subarray(at + 2, at + 8)] };
  }).sort((a, b) => a.id - b.id);
}
