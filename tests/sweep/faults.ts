/** The faults that no shot should have. Each check returns a message for the first frame that has its fault. */

import { Ray, Vector3 } from 'three';
import { valuesOf } from '../../core/attributes/particles';
import { matrixAt } from '../../core/geometry/shape';
import { insideTestOf, nearSurfaceTestOf } from '../../core/sampling/proximity';
import { birthsBetween, bornUntil } from '../../core/simulation/births';
import { speedBoundsOf } from '../../core/simulation/speed-bounds';
import { MATERIAL } from '../../kernels/channels';
import { strengthOf } from '../../kernels/materials';
import { play, type Run } from '../support/play';
import { triples } from '../support/worlds';
import { BOWL_RADIUS, type BuiltShot, GRAVITY, isStream } from './build';

/** Nothing may move faster than this multiple of the speed that falls, nozzles, colliders and forces explain. */
const MAX_SPEED_RATIO = 3;
/** In spacings. A particle may start this far inside its contact radius, and gains that height as it is pushed out. */
const ALLOWED_RISE = 0.375;

const figure = (value: number) => Number(value.toPrecision(3));

function firstFault({ frames }: Run, check: (frame: Run['last'], index: number) => string | false | undefined) {
  for (const [index, frame] of frames.entries()) {
    const fault = check(frame, index);
    if (fault) return `${fault} at frame ${index + 1}`;
  }
}

function fastestColliderSpeed({ world, fps, frames }: Run) {
  return Math.max(...frames.map((_, index) => speedBoundsOf(world, [], index / fps, 1 / fps).kinematicSpeed));
}

const hasMovingCollider = ({ emission }: Run) =>
  [...emission.solidColliders, ...emission.triangleColliders].some(
    ({ pose, positions }) => pose.moving || positions.moving,
  );

const allBirths = ({ emission, fps, frames }: Run) =>
  frames.map((_, index) => birthsBetween(emission, index === 0 ? -Infinity : (index - 1) / fps, index / fps).births);

export function massFault(run: Run) {
  const { emission, fps, frames, last, culled, crushed, simulation } = run;
  const born = bornUntil(emission, (frames.length - 1) / fps);
  const counted = last.ids.length + simulation.culled + culled + crushed;
  if (counted !== born) return `${counted} particles are accounted for, of ${born}`;
  if (crushed > 0 && !hasMovingCollider(run)) return `${crushed} particles were crushed by colliders that stand still`;
  if (crushed > 0 && run.crushedParticles === 'keep') return `${crushed} particles were removed, and not kept`;
  return firstFault(run, ({ ids }) => ids.some((id, i) => id <= ids[i - 1]) && 'two particles have one id');
}

/** Whether a point is above a mesh, below it, or beside it (0), going by the nearest triangle straight up or down. */
function sideOf(point: number[], positions: Float32Array, indices: Uint32Array) {
  const corners = (t: number) => [0, 1, 2].map((k) => new Vector3().fromArray(positions, 3 * indices[3 * t + k]));
  const triangles = Array.from({ length: indices.length / 3 }, (_, t) => corners(t));
  const hits = (y: number) => {
    const ray = new Ray(new Vector3(...point), new Vector3(0, y, 0));
    return triangles.some(([a, b, c]) => ray.intersectTriangle(a, b, c, false, new Vector3()));
  };
  return Number(hits(-1)) - Number(hits(1));
}

export function leakFault(run: Run, { shot, spacing, origin }: BuiltShot) {
  const { emission, fps, frames, simulation, world } = run;
  const [stage] = simulation.colliders[0].parts;
  return firstFault(run, (frame, index) => {
    const time = index / fps;
    // What a collider jumps onto is crushed in the next frame.
    const solids = shot.actor === 'jump' ? emission.solidColliders.slice(0, -1) : emission.solidColliders;
    const [isInside, isShallow] = [
      insideTestOf(solids, time),
      nearSurfaceTestOf(
        solids.filter(({ indices }) => indices.length > 0),
        time,
        0.05 * spacing,
      ),
    ];
    const toStage = matrixAt(stage.pose, time).invert();
    const before = frames[index - 1];
    const [earlier, velocities] = [triples(before?.positions ?? []), triples(frame.velocities)];
    for (const [i, place] of triples(frame.positions).entries()) {
      const point = new Vector3(...place);
      const local = point.clone().applyMatrix4(toStage);
      const isKept = run.crushedParticles === 'keep' && !velocities[i].some(Boolean);
      if (isKept) continue;
      if (isInside(point, time) && !isShallow(point, time)) return `particle ${frame.ids[i]} is inside a collider`;
      const was = earlier[before?.ids.indexOf(frame.ids[i])];
      if (!was) continue;
      const wasLocal = new Vector3(...was).applyMatrix4(matrixAt(stage.pose, time - 1 / fps).invert());
      const reach = ({ x, y, z }: Vector3) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z));
      if (shot.stage === 'tank' && reach(wasLocal) < 1 && reach(local) > 1)
        return `particle ${frame.ids[i]} left the tank`;
      // Anything that is this far from an edge has not gone around it in one frame.
      const margin = spacing + 2 * point.distanceTo(new Vector3(...was));
      const radius = BOWL_RADIUS * shot.size;
      const hasLeftBowl = wasLocal.length() < 0.99 * radius && local.length() > radius && -wasLocal.y > margin;
      if (shot.stage === 'bowl' && hasLeftBowl) return `particle ${frame.ids[i]} went through the bowl`;
      const isOverHammock =
        shot.cloth === 'hammock' && world.cloths.length > 0 && Math.abs(was[2] - origin[2]) < 0.2 * shot.size - margin;
      if (isOverHammock && !hasMovingCollider(run)) {
        const { indices } = world.cloths[0];
        const change = sideOf(was, before.cloth.positions, indices) * sideOf(place, frame.cloth.positions, indices);
        if (change < 0 && Math.abs(was[0] - origin[0]) < 0.45 * shot.size - margin)
          return `particle ${frame.ids[i]} went through the cloth`;
      }
    }
  });
}

export function energyFault(run: Run, built: BuiltShot) {
  const { world, emission, fps } = run;
  const { shot, spacing, acceleration, launchSpeed } = built;
  const masses = world.materials.map(({ values }, k) => values.density * emission.sources[k].restVolume);
  const totalOf = (frame) => {
    const [{ positions, velocities }, materials] = [frame, valuesOf(frame, MATERIAL)];
    const [places, speeds] = [triples(positions), triples(velocities).map((v) => Math.hypot(...v))];
    const mass = places.reduce((sum, _, i) => sum + masses[materials[i]], 0);
    return {
      mass,
      energy: places.reduce((sum, [, y], i) => sum + masses[materials[i]] * (GRAVITY * y + speeds[i] ** 2 / 2), 0),
    };
  };
  const clothEnergy = world.cloths.reduce((sum, { density }) => sum + density * shot.size ** 3 * GRAVITY * 0.33, 0);
  // The work of a collider is not measured. At most it lifts everything and knocks it away, and so does a nozzle.
  const isDriven = hasMovingCollider(run) || shot.bodies.some(({ emission }) => isStream(emission));
  const driving = fastestColliderSpeed(run) + launchSpeed;
  // The piston leaves a gap a fifth as high as half its width, from which material must leave that much faster.
  const leverage = shot.actor === 'piston' ? 5 : 2;
  const drivenEnergy = isDriven ? (leverage * driving + reboundSpeedOf(run)) ** 2 / 2 + 0.3 * GRAVITY * shot.size : 0;
  const births = allBirths(run).map(totalOf);
  let [mass, supplied] = [0, clothEnergy];
  return firstFault(run, (frame, index) => {
    mass += births[index].mass;
    supplied += births[index].energy;
    const pushed = (acceleration * index) / fps;
    const forced = pushed * (pushed / 2 + launchSpeed + Math.sqrt(2 * GRAVITY * shot.size));
    const limit = supplied + mass * (ALLOWED_RISE * spacing * GRAVITY + drivenEnergy + forced);
    const { energy } = totalOf(frame);
    // For material that falls past the set, the time step's error in the height is a growing fraction of the energy.
    return !(energy <= limit) && `the energy is ${figure(energy)} J, of which ${figure(limit)} J were supplied`;
  });
}

/** The speed at which material that a collider has loaded to its strength springs back, doubled at a free surface. */
function reboundSpeedOf(run: Run) {
  if (!hasMovingCollider(run)) return 0;
  const speeds = run.world.materials.map((material) => {
    const { density, youngsModulus = 1 } = material.values;
    return (2 * strengthOf(material)) / Math.sqrt(density * youngsModulus);
  });
  return Math.max(...speeds);
}

/** The largest ratio of a particle's or a cloth vertex's speed to the speed that can be explained at its place. */
export function sprayOf(run: Run, { launchSpeed, acceleration }: BuiltShot) {
  const top = Math.max(
    ...[...allBirths(run), run.first.cloth].flatMap(({ positions }) => triples(positions).map(([, y]) => y)),
  );
  const [driving, reboundSpeed] = [fastestColliderSpeed(run), reboundSpeedOf(run)];
  let worst = { ratio: 0, speed: 0, frame: 0 };
  for (const [index, frame] of run.frames.entries()) {
    for (const { positions, velocities } of [frame, frame.cloth]) {
      for (const [i, velocity] of triples(velocities).entries()) {
        const drop = top - Math.min(positions[3 * i + 1], 0);
        const explained = Math.sqrt(launchSpeed ** 2 + 2 * GRAVITY * drop) + driving + (acceleration * index) / run.fps;
        const speed = Math.hypot(...velocity);
        const ratio = (speed - reboundSpeed) / explained;
        if (!(ratio <= worst.ratio)) worst = { ratio, speed, frame: index + 1 };
      }
    }
  }
  return worst;
}

export function sprayFault(run: Run, built: BuiltShot) {
  const { ratio, speed, frame } = sprayOf(run, built);
  if (!(ratio <= MAX_SPEED_RATIO))
    return `something moves at ${figure(speed)} m/s, ${figure(ratio)} times what is explained, at frame ${frame}`;
}

/** Bakes a shot, and says what is wrong with it. */
export async function faultsOf(built: BuiltShot, solve = play) {
  const run = await solve(built.scene).catch((error: Error) => error);
  if (run instanceof Error) return [`it does not bake: ${run.message}`];
  return [massFault, leakFault, energyFault, sprayFault].flatMap((check) => check(run, built) ?? []);
}
