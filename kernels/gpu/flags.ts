/** WebGPU's flag values. Dawn does not put them in Node's global scope. */
export const USAGE = { mapRead: 0x1, copySource: 0x4, copyTarget: 0x8, uniform: 0x40, storage: 0x80 } as const;
export const TEXTURE_USAGE = { sampled: 0x4, storage: 0x8 } as const;
export const MAP_READ = 0x1;
export const COMPUTE_STAGE = 0x4;
