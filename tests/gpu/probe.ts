import { submit } from '../../kernels/gpu/submitter';
import { linkShader } from '../../kernels/shaders/link';
import type { Solver } from '../../kernels/solver';
import { compileStages } from '../../kernels/step/compile';
import source from './probe.wgsl?raw';

/** Each particle's first `kept` neighbours and its correction matrix in the last step, by id. */
export async function probe(solver: Solver, kept = 255) {
  const { resources, count } = solver.systems.particles;
  const words = 9 + kept;
  resources.createBuffer('probes', 4 * words * count);
  const stage = { kernel: 'probe', over: 'particles', settings: { KEPT: kept } } as const;
  const link = (_, settings) => linkShader(source, settings);
  submit(resources.device, await compileStages([stage], solver.stageContext(), link));
  const buffer = await resources.read('probes');
  const [integers, floats] = [new Uint32Array(buffer), new Float32Array(buffer)];
  return Array.from({ length: count }, (_, slot) => {
    const at = slot * words;
    const [id, count] = integers.subarray(at);
    const neighbours = [...integers.subarray(at + 8, at + 8 + Math.min(count, kept))];
    return { id, count, neighbours, correction: [...floats.subarray(at + 2, at + 8)] };
  }).sort((a, b) => a.id - b.id);
}
