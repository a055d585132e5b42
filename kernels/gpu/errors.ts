import { SolverFault } from '../fault';

const losses = new WeakMap<GPUDevice, { reason?: string }>();

function lossOf(device: GPUDevice): { reason?: string } {
  const known = losses.get(device);
  if (known) return known;
  const loss: { reason?: string } = {};
  void device.lost.then(({ message }) => {
    loss.reason = message.split('\n')[0];
  });
  losses.set(device, loss);
  return loss;
}

/** Runs GPU work and rejects if WebGPU objected, which it otherwise does by silently doing nothing. */
export async function withErrorScopes<Result>(device: GPUDevice, work: () => Promise<Result>): Promise<Result> {
  const loss = lossOf(device);
  device.pushErrorScope('validation');
  device.pushErrorScope('out-of-memory');
  const [outcome] = await Promise.allSettled([work()]);
  const [outOfMemory, invalid] = await Promise.all(
    [device.popErrorScope(), device.popErrorScope()].map((scope) => scope.catch(() => null)),
  );
  if (loss.reason !== undefined) throw new SolverFault('device', `the GPU was lost (${loss.reason})`);
  if (outOfMemory) throw new SolverFault('capacity', 'the GPU ran out of memory');
  if (invalid) throw new Error(`WebGPU refused a command: ${invalid.message}`);
  if (outcome.status === 'rejected') throw outcome.reason;
  return outcome.value;
}
