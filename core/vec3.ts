export type Vec3 = [number, number, number];
