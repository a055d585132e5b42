import { bucketCountFor, SCAN_BLOCK, SWEEP_STRIDE } from './buffers';
import { SHADER_CONSTANTS } from './layout';
import { pipelineFor } from './pipeline';
import { stageSource } from './shaders';
import type { Dispatch } from './submitter';
import type { World } from './world';

const { COLOURS, PARTICLE_GROUP, SWEEP_GROUP } = SHADER_CONSTANTS;

export interface Schedule {
  step: Dispatch[];
  pack: Dispatch[];
}

/** The dispatches of one time step, in the order of algorithm 1 of Yu et al. 2024. */
export async function buildSchedule(
  device: GPUDevice,
  buffers: Record<string, GPUBuffer>,
  world: World,
): Promise<Schedule> {
  const count = world.particles.materials.length;
  const particleGroups = Math.ceil(count / PARTICLE_GROUP);
  const scanBlocks = bucketCountFor(count) / SCAN_BLOCK;
  // Enough threads for every particle to have a cell of its own. A colour with more than its share loops.
  const sweepGroups = Math.ceil(count / COLOURS / SWEEP_GROUP);

  type Bindings = Record<string, GPUBuffer | GPUBufferBinding>;
  const run = async (stage: string, workgroups = particleGroups, bindings: Bindings = {}): Promise<Dispatch> => {
    const pipeline = await pipelineFor(device, stage, stageSource(stage));
    return { pipeline, bindGroup: pipeline.bind({ ...buffers, ...bindings }), workgroups };
  };
  const sweep = (stage: string): Promise<Dispatch>[] =>
    Array.from({ length: COLOURS }, (_, colour) =>
      run(stage, sweepGroups, { sweep: { buffer: buffers.sweeps, offset: colour * SWEEP_STRIDE, size: 16 } }),
    );

  const iteration = [...sweep('step/constrain'), ...sweep('step/separate'), run('step/collide')];
  const step = [
    run('search/count'),
    run('search/scan-blocks', scanBlocks),
    run('search/scan-totals', 1),
    run('search/scan-apply', scanBlocks),
    run('search/fill'),
    run('search/reorder'),
    run('step/predict'),
    run('search/colour'),
    run('search/list'),
    run('step/stencil'),
    run('step/find-contacts'),
    ...Array.from({ length: world.iterations }, () => iteration).flat(),
    run('step/smooth'),
    run('step/update', particleGroups, { motions: buffers.smoothed }),
  ];
  return { step: await Promise.all(step), pack: [await run('step/pack')] };
}
