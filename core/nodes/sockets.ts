import type { SampledPoints } from '../emission/points';
import type { Shape } from '../geometry/shape';
import type { GrainGenerator, SurfaceMesher } from '../simulation/derived';
import type { Collider, Emitter, Force, MaterialPoints } from '../simulation/inputs';
import type { Simulation } from '../simulation/plan';

/** What each type of socket carries. A wire joins two sockets of one type. */
export interface SocketValues {
  mesh: Shape;
  points: SampledPoints;
  matter: MaterialPoints;
  emitter: Emitter;
  collider: Collider;
  force: Force;
  simulation: Simulation;
  surface: SurfaceMesher;
  grains: GrainGenerator;
}

export type SocketType = keyof SocketValues;

/** A node's output, tagged with the type of its socket. */
export type TypedValue = { [Type in SocketType]: { socket: Type; value: SocketValues[Type] } }[SocketType];

/**
 * The viewport draws these outputs as particles or as a skin, in place of the frame or beside it, while their node is
 * selected.
 */
export const PARTICLE_SOCKETS: readonly (SocketType | null)[] = ['points', 'matter', 'emitter', 'surface', 'grains'];

/** The viewport draws these outputs as shapes, so their node can show a gizmo. */
export const SHAPE_SOCKETS: readonly (SocketType | null)[] = ['mesh', 'emitter', 'collider', 'force'];

/** In the order in which data flows. */
export const SOCKET_LABELS: Record<SocketType, string> = {
  mesh: 'Mesh',
  points: 'Points',
  matter: 'Material points',
  emitter: 'Emitter',
  collider: 'Collider',
  force: 'Force',
  simulation: 'Simulation',
  surface: 'Surface',
  grains: 'Grains',
};
