import type { Material } from '../../kernels/world';
import type { Vec3 } from '../geometry/mesh';
import type { Primitive, Shape } from '../geometry/shape';
import type { Simulation } from '../simulation/plan';

export interface Points {
  positions: Float32Array;
  /** The volume that the points stand for, all together. */
  volume: number;
  spacing: number;
}

export interface Matter extends Points {
  material: Material;
  color: string;
}

export interface Emitter extends Matter {
  velocity: Vec3;
}

export interface Obstacle {
  primitives: Primitive[];
  friction: number;
  /** What to draw. The ground has no mesh. */
  shape?: Shape;
}

/** What each type of socket carries. A wire joins two sockets of one type. */
export interface SocketValues {
  mesh: Shape;
  points: Points;
  matter: Matter;
  emitter: Emitter;
  collider: Obstacle;
  force: { acceleration: Vec3 };
  simulation: Simulation;
}

export type SocketType = keyof SocketValues;

export type TypedValue = { [Type in SocketType]: { type: Type; value: SocketValues[Type] } }[SocketType];

export const SOCKET_LABELS: Record<SocketType, string> = {
  mesh: 'Mesh',
  points: 'Points',
  matter: 'Matter',
  emitter: 'Emitter',
  collider: 'Collider',
  force: 'Force',
  simulation: 'Simulation',
};
