import { SolverFault } from '../fault';
import { BYTES, Records, SHADER_CONSTANTS } from '../layout';
import type { Interval, Triple, World } from '../world';

const { FAULT_CLOTH, FAULT_CROWDING, MOST_NEIGHBOURS } = SHADER_CONSTANTS;

/** The words of `Status` in lib/types.wgsl. */
const WORD = {
  neighboursNeeded: 0,
  died: 1,
  stillborn: 2,
  fault: 4,
  owner: 6,
  step: 7,
  position: 8,
  isSupported: 11,
} as const;

export interface Status {
  neighboursNeeded: number;
  died: number;
  stillborn: number;
  isSupported: boolean;
  fault?: SolverFault;
}

export function unpackStatus(buffer: ArrayBuffer, world: World, { start, dt }: Interval, origin: Triple): Status {
  const { integers, floats } = new Records(BYTES.status, buffer);
  const status = {
    neighboursNeeded: integers[WORD.neighboursNeeded],
    died: integers[WORD.died],
    stillborn: integers[WORD.stillborn],
    isSupported: integers[WORD.isSupported] > 0,
  };
  const [kind, owner] = [integers[WORD.fault], integers[WORD.owner]];
  if (kind === 0) return status;
  const position = origin.map((offset, axis) => offset + floats[WORD.position + axis]) as Triple;
  const time = start + integers[WORD.step] * dt;
  if (kind === FAULT_CLOTH) {
    let cloth = 0;
    for (let end = world.cloths[0].pins.length; end <= owner; end += world.cloths[cloth].pins.length) cloth++;
    const site = { position, time, owner: { cloth } };
    return { ...status, fault: new SolverFault('divergence', `${world.cloths[cloth].name} blew up`, site) };
  }
  const { name } = world.materials[owner];
  const site = { position, time, owner: { material: owner } };
  const fault =
    kind === FAULT_CROWDING
      ? new SolverFault('crowding', `a particle of ${name} has more than ${MOST_NEIGHBOURS} neighbours`, site)
      : new SolverFault('divergence', `${name} blew up`, site);
  return { ...status, fault };
}
