import { SolverFault } from '../fault';
import { USAGE } from '../gpu/flags';
import { bindingLimit, type ResourceSet } from '../gpu/resources';
import { withJumpSpread } from '../jumps';
import { MAX_MATERIALS } from '../materials/pack';
import { SHADER_INTEGERS } from '../shaders/constants';
import { layoutOf, StructArray, sizeOf } from '../shaders/layout';
import { type ContactMaterial, FIELD_KINDS, type Pose, PRIMITIVE_KINDS, type Primitive, type World } from '../world';
import { packNozzles } from './nozzles';
import { poseStep } from './poses';
import type { FrameSetup, Launch, System } from './system';

const { MAX_FIELDS, MAX_SHAPES } = SHADER_INTEGERS;

/** An entry of the shaders' `shapes`: a collider, a cloth or a part of a force's region. */
type TableShape = Partial<Primitive & ContactMaterial>;

function shapesOf({ colliders, meshColliders, cloths, fields }: World): TableShape[] {
  return [...colliders, ...meshColliders, ...cloths, ...fields.flatMap(({ region }) => region)];
}

/** Refuses a world that the shaders' fixed tables cannot hold. */
export function checkTables(world: World): void {
  const tables: [string, number, number][] = [
    ['emitters', world.materials.length, MAX_MATERIALS],
    ['forces', world.fields.length, MAX_FIELDS],
    ['collider and region shapes', shapesOf(world).length, MAX_SHAPES],
  ];
  for (const [what, count, limit] of tables) {
    if (count > limit) throw new SolverFault('tables', `${count} ${what} are more than the limit of ${limit}`);
  }
}

/**
 * What acts on the material and is not moved by it: colliders, force fields, pins and nozzles, with their poses for
 * every step. Its resources are the shared ones, which any stage can bind.
 */
export class Kinematics implements System {
  /** Poses for each step, or zero if nothing moves. */
  readonly poseStride: number;
  /** Pins come first, so that a pin's number is its pose's. */
  private readonly poses: Pose[];
  private readonly shapes: TableShape[];

  constructor(
    readonly resources: ResourceSet,
    world: World,
  ) {
    this.shapes = shapesOf(world);
    this.poses = [...world.pins, ...new Set(this.shapes.flatMap(({ pose }) => pose ?? []))];
    this.poseStride = this.poses.some(({ moving }) => moving) ? this.poses.length : 0;
    resources.createBuffer('shapes', MAX_SHAPES * sizeOf('Shape'), USAGE.uniform);
    resources.createBuffer('fields', MAX_FIELDS * sizeOf('ForceField'), USAGE.uniform);
  }

  /** The index by which a triangle names its collider or its cloth. */
  shapeIndexOf(shape: TableShape): number {
    return this.shapes.indexOf(shape);
  }

  /** Takes the last match. Pins come first, and one may have the same pose but has its jumps spread over the frame. */
  poseIndexOf(pose: Pose): number {
    return this.poses.lastIndexOf(pose);
  }

  launches(): Record<string, Launch[]> {
    return { once: [{ workgroups: 1 }] };
  }

  beginFrame(frame: FrameSetup): void {
    this.resources.write('shapes', this.packShapes(frame.world));
    this.resources.write('fields', this.packFields(frame));
    this.resources.createBuffer('poses', this.packPoses(frame));
    this.resources.createBuffer('nozzles', packNozzles(frame.world, frame.interval, frame.origin));
  }

  private packPoses({ world, interval: { start, dt, steps }, origin }: FrameSetup): ArrayBuffer {
    const rows = this.poseStride > 0 ? steps + 1 : 1;
    if (rows * this.poses.length * sizeOf('Pose') > bindingLimit(this.resources.device)) {
      throw new SolverFault(
        'capacity',
        `${steps} steps of ${this.poses.length} moving shapes do not fit on this adapter`,
      );
    }
    const table = new StructArray(layoutOf('Pose'), Math.max(rows * this.poses.length, 1));
    for (const [index, own] of this.poses.entries()) {
      const pose = index < world.pins.length ? withJumpSpread(own, start, start + steps * dt) : own;
      for (let row = 0; row < rows; row++) {
        const { worldToLocal, localToWorld, rate } = poseStep(pose, start + row * dt, dt, origin);
        table.set(row * this.poseStride + index, {
          worldToLocal: worldToLocal.elements,
          localToWorld: localToWorld.elements,
          velocityField: rate.multiply(worldToLocal).elements,
        });
      }
    }
    return table.buffer;
  }

  private packShapes(world: World): ArrayBuffer {
    const table = new StructArray(layoutOf('Shape'), this.shapes.length);
    for (const [index, { kind, pose, friction = 0, stickiness = 0 }] of shapesOf(world).entries()) {
      table.set(index, { friction, stickiness });
      if (kind && pose) table.set(index, { kind: PRIMITIVE_KINDS.indexOf(kind), pose: this.poseIndexOf(pose) });
    }
    return table.buffer;
  }

  private packFields({ world: { fields }, origin }: FrameSetup): ArrayBuffer {
    const table = new StructArray(layoutOf('ForceField'), fields.length);
    let firstShape = this.shapes.length - fields.reduce((sum, { region }) => sum + region.length, 0);
    for (const [index, field] of fields.entries()) {
      const { center = [0, 0, 0], strength = 0, vector = [0, 0, 0], size = 1, rate = 0, seed = 0 } = field;
      const endShape = firstShape + field.region.length;
      table.set(index, {
        kind: FIELD_KINDS.indexOf(field.kind),
        center: center.map((value, axis) => value - origin[axis]),
        feather: field.feather,
        actsOutside: field.actsOutside,
        strength,
        vector,
        size,
        rate,
        seed,
        firstShape,
        endShape,
      });
      firstShape = endShape;
    }
    return table.buffer;
  }
}
