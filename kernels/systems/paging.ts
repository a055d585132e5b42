/** A buffer with a large struct for each point can outgrow one binding. Its stages then run a page of points at a time. */
import { bindingLimit } from '../gpu/resources';
import { SHADER_INTEGERS } from '../shaders/constants';
import { sizeOf } from '../shaders/layout';
import { type Launch, launchOver } from './system';

const { WORKGROUP_SIZE } = SHADER_INTEGERS;

/** Only the current page of these buffers is bound, so a kernel indexes them by its thread and not by its point. */
export const PAGED_BUFFERS = ['storedParticles', 'packedParticles', 'multipliers', 'contacts', 'clothContacts'];

export function largestPagedStruct(): number {
  return Math.max(sizeOf('Particle'), sizeOf('Contacts'), sizeOf('ClothContacts'));
}

/** The most points whose part of every paged buffer fits into one binding. Whole workgroups keep the offsets aligned. */
export function pageSize(device: GPUDevice): number {
  const workgroups = Math.floor(bindingLimit(device) / largestPagedStruct() / WORKGROUP_SIZE);
  return WORKGROUP_SIZE * Math.min(workgroups, device.limits.maxComputeWorkgroupsPerDimension);
}

export function launchPages(device: GPUDevice, count: number): Launch[] {
  const size = pageSize(device);
  return Array.from({ length: Math.ceil(count / size) }, (_, page) => ({
    ...launchOver([page * size, Math.min((page + 1) * size, count)]),
    // The same in every frame, so that a changing count needs no new uniform buffer.
    end: (page + 1) * size,
  }));
}
