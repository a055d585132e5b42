import { availableParallelism } from 'node:os';
import { openNodeGpu } from '../../../main/gpu';

export const gpu = await openNodeGpu();
export const device = gpu?.device as GPUDevice;

/** What llvmpipe may use, and so what a baseline on the CPU is given. */
export const threads = Math.max(1, Number(process.env.LP_NUM_THREADS ?? availableParallelism()));
