import { Matrix } from 'ml-matrix';
import type { World } from '../../../kernels/world';
import type { Vector } from './algebra';

export interface TwinContact {
  normal: Vector;
  distance: number;
  friction: number;
  velocityChange: Vector;
}

export class TwinParticle {
  x: Vector;
  v: Vector;
  F = Matrix.eye(3);
  state = 0;
  stress = Matrix.zeros(3, 3);
  hourglassForce: Vector = [0, 0, 0];
  readonly restVolume: number;
  readonly material;
  readonly mass: number;

  // From the last search.
  listedAt?: Vector;
  cell: Vector = [];
  neighbours: TwinParticle[] = [];

  // What follows lasts for one step.
  volume = 0;
  moment = Matrix.eye(3);
  correction = Matrix.eye(3);
  projector = Matrix.eye(3);
  /** V_b grad W_b, V_b L grad W_b and V_b W_b for each neighbour. */
  rawWeights: Vector[] = [];
  weights: Vector[] = [];
  kernelWeights: number[] = [];
  multiplier = 0;
  contacts: TwinContact[] = [];

  constructor(
    { particles, materials }: World,
    readonly id: number,
  ) {
    this.x = [...particles.positions.subarray(3 * id, 3 * id + 3)];
    this.v = [...particles.velocities.subarray(3 * id, 3 * id + 3)];
    this.restVolume = particles.restVolumes[id];
    this.material = materials[particles.materials[id]];
    this.mass = this.material.values.density * this.restVolume;
  }
}
