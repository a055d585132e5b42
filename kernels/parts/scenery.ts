import { Matrix4 } from 'three';
import { SolverFault } from '../fault';
import { type BufferSet, bindingLimit } from '../gpu/buffers';
import { USAGE } from '../gpu/flags';
import { BYTES, Records, SHADER_CONSTANTS } from '../layout';
import {
  FIELD_KINDS,
  type Interval,
  type Pose,
  PRIMITIVE_KINDS,
  type Primitive,
  type Surface,
  type World,
} from '../world';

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
    buffers.create('solids', this.packSolids(world), USAGE.uniform);
    buffers.create('fields', this.packFields(world), USAGE.uniform);
    buffers.create('clock', BYTES.clock, USAGE.uniform | USAGE.storage);
  }

  /** The index by which a triangle names its collider or its cloth. */
  indexOf(solid: Solid): number {
    return this.solids.indexOf(solid);
  }

  /** Takes the numbers of the same world under other conditions. */
  update(world: World): void {
    this.buffers.write('solids', this.packSolids(world));
    this.buffers.write('fields', this.packFields(world));
  }

  beginFrame({ start, dt, steps }: Interval): void {
    const rows = this.poseStride > 0 ? steps + 1 : 1;
    if (rows * this.poses.length * BYTES.pose > bindingLimit(this.buffers.device)) {
      throw new SolverFault(
        'capacity',
        `${steps} steps of ${this.poses.length} moving shapes do not fit on this adapter`,
      );
    }
    const records = Records.allocate(BYTES.pose, Math.max(rows * this.poses.length, 1));
    for (const [index, pose] of this.poses.entries()) {
      let now = new Matrix4().fromArray(pose.at(start));
      for (let row = 0; row < rows; row++) {
        const next = pose.moving ? new Matrix4().fromArray(pose.at(start + (row + 1) * dt)) : now;
        const inverse = now.clone().invert();
        const rate = new Matrix4().fromArray(next.elements.map((value, i) => (value - now.elements[i]) / dt));
        const matrices = [inverse, now, rate.multiply(inverse)].flatMap(({ elements }) => elements);
        records.floats.set(matrices, records.at(row * this.poseStride + index));
        now = next;
      }
    }
    this.buffers.create('poses', records.buffer);
    this.buffers.write('clock', new ArrayBuffer(BYTES.clock));
  }

  private packSolids(world: World): ArrayBuffer {
    const records = Records.allocate(BYTES.solid, MAX_SOLIDS);
    for (const [index, { kind, pose, friction = 0, stickiness = 0 }] of solidsOf(world).entries()) {
      if (kind && pose)
        records.integers.set([PRIMITIVE_KINDS.indexOf(kind), this.poses.indexOf(pose)], records.at(index));
      records.floats.set([friction, stickiness], records.at(index) + 2);
    }
    return records.buffer;
  }

  private packFields({ fields }: World): ArrayBuffer {
    const records = Records.allocate(BYTES.field, MAX_FIELDS);
    let firstSolid = this.solids.length - fields.reduce((sum, { region }) => sum + region.length, 0);
    for (const [index, field] of fields.entries()) {
      const { center = [0, 0, 0], strength = 0, vector = [0, 0, 0], size = 1, rate = 0, seed = 0 } = field;
      const at = records.at(index);
      const endSolid = firstSolid + field.region.length;
      records.floats.set([...center, strength, ...vector, size, 0, 0, 0, field.feather, 0, rate, seed], at);
      records.integers.set([FIELD_KINDS.indexOf(field.kind), firstSolid, endSolid], at + 8);
      records.integers[at + 12] = Number(field.actsOutside);
      firstSolid = endSolid;
    }
    return records.buffer;
  }
}
