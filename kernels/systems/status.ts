/** Reads the `Status` of wgsl/lib/frame/status.wgsl. */
import { SolverFault } from '../fault';
import { SHADER_INTEGERS } from '../shaders/constants';
import { layoutOf, StructArray } from '../shaders/layout';
import type { Interval, Triple, World } from '../world';

const { FAULT_CLOTH, FAULT_NEIGHBOURS, MAX_NEIGHBOURS } = SHADER_INTEGERS;

export interface FrameStatus {
  neighboursNeeded: number;
  removed: number;
  rejected: number;
  isSupported: boolean;
  fault?: SolverFault;
}

export function unpackStatus(buffer: ArrayBuffer, world: World, interval: Interval, origin: Triple): FrameStatus {
  const status = new StructArray(layoutOf('Status'), buffer);
  const [neighboursNeeded, removed, rejected, supports] = [
    'neighboursNeeded',
    'removed',
    'rejected',
    'isSupported',
  ].map((name) => status.get(0, name)[0]);
  return {
    neighboursNeeded,
    removed,
    rejected,
    isSupported: supports > 0,
    fault: faultIn(status, world, interval, origin),
  };
}

function faultIn(status: StructArray, world: World, { start, dt }: Interval, origin: Triple): SolverFault | undefined {
  const [kind, owner, step] = ['kind', 'owner', 'step'].map((name) => status.get(0, `fault.${name}`)[0]);
  if (kind === 0) return undefined;
  const position = status.get(0, 'fault.position').map((value, axis) => value + origin[axis]) as Triple;
  const time = start + step * dt;
  if (kind === FAULT_CLOTH) {
    let cloth = 0;
    for (let end = world.cloths[0].pins.length; end <= owner; end += world.cloths[cloth].pins.length) cloth++;
    return new SolverFault('divergence', `${world.cloths[cloth].name} blew up`, { position, time, owner: { cloth } });
  }
  const { name } = world.materials[owner];
  const site = { position, time, owner: { material: owner } };
  return kind === FAULT_NEIGHBOURS
    ? new SolverFault('neighbours', `a particle of ${name} has more than ${MAX_NEIGHBOURS} neighbours`, site)
    : new SolverFault('divergence', `${name} blew up`, site);
}
