import { sameBytes } from '../formats/arrays';
import { colorsOf, type ParticleIdentities } from '../simulation/colors';
import type { Simulation } from '../simulation/plan';

/** A particle keeps its colour for life, and frames mostly list the same particles, so only new ones are coloured. */
export class ColorMemo {
  private known: ParticleIdentities = { ids: new Uint32Array(), materials: new Uint8Array() };
  private colors: Uint8Array = new Uint8Array();

  constructor(private readonly simulation: Simulation) {}

  /** It holds on to the arrays that go in and come out, so leave them unchanged. */
  colorsFor({ ids, materials }: ParticleIdentities): Uint8Array {
    if (!sameBytes(this.known.ids, ids) || !sameBytes(this.known.materials, materials)) {
      this.colors = this.recolored({ ids, materials });
    }
    this.known = { ids, materials };
    return this.colors;
  }

  private recolored(particles: ParticleIdentities): Uint8Array {
    const { ids, materials } = particles;
    const colors = new Uint8Array(3 * ids.length);
    const newcomers = copySurvivors(this.known, this.colors, particles, colors);
    const theirs = colorsOf(this.simulation, {
      ids: newcomers.map((at) => ids[at]),
      materials: new Uint8Array(newcomers.length).map((_, k) => materials[newcomers[k]]),
    });
    for (let k = 0; k < newcomers.length; k++) copyColors(theirs, k, colors, newcomers[k], 1);
    return colors;
  }
}

/** Walks both lists, which are in order of id. Returns the indices of the particles that only the second has. */
function copySurvivors(
  before: ParticleIdentities,
  known: Uint8Array,
  now: ParticleIdentities,
  colors: Uint8Array,
): Uint32Array {
  const { ids: oldIds, materials: oldMaterials } = before;
  const { ids, materials } = now;
  const newcomers: number[] = [];
  for (let from = 0, to = 0; to < ids.length; ) {
    while (from < oldIds.length && oldIds[from] < ids[to]) from++;
    const most = Math.min(oldIds.length - from, ids.length - to);
    let run = 0;
    while (run < most && oldIds[from + run] === ids[to + run] && oldMaterials[from + run] === materials[to + run])
      run++;
    if (run === 0) newcomers.push(to++);
    else copyColors(known, from, colors, to, run);
    from += run;
    to += run;
  }
  return new Uint32Array(newcomers);
}

/** Making a view costs about as much as copying this many colours one by one. */
const SHORT_RUN = 32;

function copyColors(source: Uint8Array, from: number, target: Uint8Array, to: number, count: number): void {
  if (count > SHORT_RUN) target.set(source.subarray(3 * from, 3 * (from + count)), 3 * to);
  else for (let byte = 0; byte < 3 * count; byte++) target[3 * to + byte] = source[3 * from + byte];
}
