import { SolverFault } from '../fault';
import { type BufferSet, bindingLimit } from '../gpu/buffers';
import { USAGE } from '../gpu/flags';
import { withJumpSpread } from '../jumps';
import { BYTES, Records, SHADER_CONSTANTS } from '../layout';
import {
  FIELD_KINDS,
  type Interval,
  type Pose,
  PRIMITIVE_KINDS,
  type Primitive,
  type Surface,
  type Triple,
  type World,
} from '../world';
import { poseStep } from './poses';

const { MAX_FIELDS, MAX_MATERIALS, MAX_SOLIDS } = SHADER_CONSTANTS;

type Solid = Partial<Primitive & Surface>;

function solidsOf({ colliders, meshColliders, cloths, fields }: World): Solid[] {
  return [...colliders, ...meshColliders, ...cloths, ...fields.flatMap(({ region }) => region)];
}

/** Refuses a world that the shaders' fixed tables cannot hold. */
export function checkTables(world: World): void {
  const tables: [string, number, number][] = [
    ['emitters', world.materials.length, MAX_MATERIALS],
    ['forces', world.fields.length, MAX_FIELDS],
    ['collider and region shapes', solidsOf(world).length, MAX_SOLIDS],
  ];
  for (const [what, count, limit] of tables) {
    if (count > limit) throw new SolverFault('tables', `${count} ${what} are more than the limit of ${limit}`);
  }
}

/** What the material meets but cannot move: colliders, regions and pins, with their poses for every step. */
export class Scenery {
  /** Pins come first, so that a pin's number is its pose's. */
  readonly poses: Pose[];
  /** Poses for each step, or zero if nothing moves. */
  readonly poseStride: number;
  private readonly solids: Solid[];

  constructor(
    private readonly buffers: BufferSet,
    world: World,
  ) {
    this.solids = solidsOf(world);
    this.poses = [...world.pins, ...new Set(this.solids.flatMap(({ pose }) => pose ?? []))];
    this.poseStride = this.poses.some(({ moving }) => moving) ? this.poses.length : 0;
    buffers.create('solids', MAX_SOLIDS * BYTES.solid, USAGE.uniform);
    buffers.create('fields', MAX_FIELDS * BYTES.field, USAGE.uniform);
    buffers.create('clock', BYTES.clock, USAGE.uniform | USAGE.storage);
  }

  /** The index by which a triangle names its collider or its cloth. */
  indexOf(solid: Solid): number {
    return this.solids.indexOf(solid);
  }

  /** A pin may have the same pose, but takes its jumps differently. */
  poseIndexOf(pose: Pose): number {
    return this.poses.lastIndexOf(pose);
  }

  /** `world` is the same one, under this frame's conditions. */
  beginFrame(world: World, { start, dt, steps }: Interval, origin: Triple): void {
    this.buffers.write('solids', this.packSolids(world));
    this.buffers.write('fields', this.packFields(world, origin));
    const rows = this.poseStride > 0 ? steps + 1 : 1;
    if (rows * this.poses.length * BYTES.pose > bindingLimit(this.buffers.device)) {
      throw new SolverFault(
        'capacity',
        `${steps} steps of ${this.poses.length} moving shapes do not fit on this adapter`,
      );
    }
    const records = Records.allocate(BYTES.pose, Math.max(rows * this.poses.length, 1));
    for (const [index, own] of this.poses.entries()) {
      const pose = index < world.pins.length ? withJumpSpread(own, start, start + steps * dt) : own;
      for (let row = 0; row < rows; row++) {
        const { worldToLocal, localToWorld, rate } = poseStep(pose, start + row * dt, dt, origin);
        const matrices = [worldToLocal, localToWorld, rate.multiply(worldToLocal)].flatMap(({ elements }) => elements);
        records.floats.set(matrices, records.at(row * this.poseStride + index));
      }
    }
    this.buffers.create('poses', records.buffer);
    this.buffers.write('clock', new ArrayBuffer(BYTES.clock));
  }

  private packSolids(world: World): ArrayBuffer {
    const records = Records.allocate(BYTES.solid, MAX_SOLIDS);
    for (const [index, { kind, pose, friction = 0, stickiness = 0 }] of solidsOf(world).entries()) {
      if (kind && pose)
        records.integers.set([PRIMITIVE_KINDS.indexOf(kind), this.poseIndexOf(pose)], records.at(index));
      records.floats.set([friction, stickiness], records.at(index) + 2);
    }
    return records.buffer;
  }

  private packFields({ fields }: World, origin: Triple): ArrayBuffer {
    const records = Records.allocate(BYTES.field, MAX_FIELDS);
    let firstSolid = this.solids.length - fields.reduce((sum, { region }) => sum + region.length, 0);
    for (const [index, field] of fields.entries()) {
      const { center = [0, 0, 0], strength = 0, vector = [0, 0, 0], size = 1, rate = 0, seed = 0 } = field;
      const at = records.at(index);
      const endSolid = firstSolid + field.region.length;
      const place = center.map((value, axis) => value - origin[axis]);
      records.floats.set([...place, strength, ...vector, size, 0, 0, 0, field.feather, 0, rate, seed], at);
      records.integers.set([FIELD_KINDS.indexOf(field.kind), firstSolid, endSolid], at + 8);
      records.integers[at + 12] = Number(field.actsOutside);
      firstSolid = endSolid;
    }
    return records.buffer;
  }
}
