/**
 * Wires a shot into a scene, as an artist would. Lengths are in widths of the set, and times in fractions of the shot.
 */
import { definitionOf } from '../../core/nodes';
import { setKeys, setTimeline } from '../../core/scene/edits';
import { presetValues, SceneBuilder } from '../support/scenes';
import { type Shot, STREAMS } from './shots';

export const GRAVITY = 9.81;
/** Particles across the set. A few hundred in all keep 500 shots to minutes on a software adapter. */
const PARTICLES_ACROSS = 12;
/** The shot's length, as a multiple of the time that a fall through half the set's width takes. */
const DURATION = 2.5;
const MIN_FRAMES = 4;
/** The smallest and largest set that gets cloth, in metres. The fabric presets do not suit other sizes. */
const CLOTH_SIZES = [0.05, 2];
/** In metres. A smaller set cannot be sampled in 32-bit floats a kilometre from the origin. */
const MIN_SIZE_FAR_AWAY = 0.05;

export const TANK = [1, 3, 0.75];
export const BOWL_RADIUS = 0.7;

type Keys = Record<number, number[]>;

class FilmSet extends SceneBuilder {
  readonly frames: number;
  readonly seconds: number;
  readonly spacing: number;
  /** The speed of a fall through half the set's width. */
  readonly unitSpeed: number;
  readonly origin: number[];
  /** The fastest that a nozzle or a throw launches material, and the most that a force accelerates it. */
  launchSpeed = 0;
  acceleration = 0;

  constructor(readonly shot: Shot) {
    const { size, fps, quality, crushedParticles, place } = shot;
    super({ spacing: size / PARTICLES_ACROSS, quality, crushedParticles });
    this.spacing = size / PARTICLES_ACROSS;
    this.unitSpeed = Math.sqrt(GRAVITY * size);
    this.frames = Math.max(Math.round(((DURATION * size) / this.unitSpeed) * fps), MIN_FRAMES);
    this.seconds = this.frames / fps;
    this.origin = place === 'far' && size >= MIN_SIZE_FAR_AWAY ? [1000, 0, -700] : [0, 0, 0];
    this.scene = setTimeline(this.scene, { fps, endFrame: this.frames + 1 });
  }

  lengths = (values: number[]) => values.map((value) => value * this.shot.size);
  at = (place: number[]) => this.lengths(place).map((value, axis) => value + this.origin[axis]);
  frameAt = (fraction: number) => 1 + Math.round(fraction * this.frames);

  /** Adds a primitive. `sizes` holds those of its parameters that are lengths. */
  shape(type: string, center: number[], sizes: Record<string, number | number[]>) {
    const scaled = Object.entries(sizes).map(([name, value]) => [
      name,
      Array.isArray(value) ? this.lengths(value) : value * this.shot.size,
    ]);
    return this.node(type, { center: this.at(center), ...Object.fromEntries(scaled) });
  }

  key(node: string, param: string, values: Keys, ease = 'smooth') {
    const byFrame = new Map(Object.entries(values).map(([fraction, value]) => [this.frameAt(Number(fraction)), value]));
    const keys = [...byFrame].sort(([a], [b]) => a - b).map(([frame, value]) => ({ frame, value, ease }));
    this.scene = setKeys(this.scene, node, param, keys);
    return node;
  }

  move(mesh: string, places: Keys, ease?: string) {
    const scaled = Object.entries(places).map(([fraction, place]) => [fraction, this.lengths(place)]);
    return this.key(this.node('transform', {}, mesh), 'translate', Object.fromEntries(scaled), ease);
  }

  collide(mesh: string, params = {}) {
    return this.feed('collider', { friction: this.shot.friction, ...params }, mesh);
  }
}

function addStage(set: FilmSet) {
  const { stage, actor, actorSpeed } = set.shot;
  const sway = [0.15 * actorSpeed, 0.05, 0];
  const shaken = (mesh: string) =>
    actor === 'shake' ? set.move(mesh, { 0: [0, 0, 0], 0.3: sway, 0.6: [0, 0, 0], 1: sway }) : mesh;
  if (stage === 'tank')
    return set.collide(shaken(set.shape('box', [0, TANK[1] / 2, 0], { size: TANK })), { container: true });
  if (stage === 'ledge') return set.collide(shaken(set.shape('box', [0, -0.1, 0], { size: [1, 0.2, 0.75] })));
  if (stage === 'bowl') return set.collide(shaken(set.shape('bowl', [0, BOWL_RADIUS, 0], { radius: BOWL_RADIUS })));
  return set.feed('collider', { friction: set.shot.friction });
}

function addActor(set: FilmSet) {
  const { actor, actorSpeed } = set.shot;
  // The fraction of the shot that a stroke takes.
  const stroke = Math.min(0.2 / actorSpeed, 0.7);
  const step = (mesh: string, depth: number) =>
    set.move(mesh, { 0: [0, 0, 0], [stroke]: [0, -depth, 0], 0.75: [0, -depth, 0], 1: [0, -0.1, 0] });
  const roll = (mesh: string, radius: number) => {
    const distance = 0.8 + actorSpeed;
    const upright = set.node('transform', { rotate: [90, 0, 0] }, mesh);
    const moved = set.move(upright, { 0: [0, 0, 0], 1: [distance, 0, 0] }, 'linear');
    // It spins a little faster than it rolls.
    return set.key(moved, 'rotate', { 0: [0, 0, 0], 1: [0, 0, (-1.2 * 180 * distance) / radius / Math.PI] }, 'linear');
  };
  const actors = {
    obstacle: () => set.shape('sphere', [0.05, 0.1, 0], { radius: 0.2 }),
    foot: () => step(set.shape('box', [0, 0.5, 0], { size: [0.55, 0.3, 0.35] }), 0.35),
    meshFoot: () => step(set.shape('cone', [0, 0.5, 0], { bottomRadius: 0.25, topRadius: 0.15, height: 0.3 }), 0.35),
    tyre: () => roll(set.shape('cylinder', [-0.9, 0.4, 0], { radius: 0.4, height: 0.35 }), 0.4),
    meshTyre: () => roll(set.shape('torus', [-0.9, 0.4, 0], { radius: 0.27, tubeRadius: 0.13 }), 0.4),
    paddle: () => {
      const blade = set.node(
        'transform',
        { rotate: [0, 0, 80] },
        set.shape('plane', [-0.6, 0.25, 0], { width: 0.7, depth: 0.45 }),
      );
      return set.move(blade, { 0: [0, 0, 0], 1: [0.4 + 0.6 * actorSpeed, 0, 0] });
    },
    wave: () => {
      const waves = {
        amplitude: set.lengths([0, 0.06, 0]),
        wavelength: set.shot.size,
        frequency: (2 * actorSpeed) / set.seconds,
      };
      return set.node('wave', waves, set.shape('plane', [0, 0.08, 0], { width: 1.3, depth: 1 }));
    },
    jump: () =>
      set.move(
        set.shape('sphere', [-1, 0.2, 0], { radius: 0.2 }),
        { 0: [0, 0, 0], 0.3: [2, 0, 0], 0.6: [1.1, 0, 0] },
        'hold',
      ),
    piston: () => step(set.shape('box', [0, 0.5, 0], { size: [1.2, 0.3, 1] }), 0.25),
  };
  if (actor in actors) set.collide(actors[actor]());
}

function addBody(set: FilmSet, { preset, emission, speed: fraction }: Shot['bodies'][number], index: number) {
  const speed = fraction * set.unitSpeed;
  const side = index === 0 ? -1 : 1;
  const isShared = set.shot.bodies.filter((body) => body.emission === 'bed').length > 1;
  const emit = (mesh: string, emitter = {}, sample = {}) => {
    const points = set.node('sample', { seed: set.shot.sampling, ...sample }, mesh);
    return set.feed('emitter', emitter, set.node('material', presetValues(preset), points));
  };
  const ball = () => set.shape('sphere', [0.2 * side, 0.95, 0], { radius: 0.26 });
  // Two of these overlap.
  const nozzle = (height = 0.85) => set.shape('cylinder', [0.1 * side, height, 0], { radius: 0.15, height: 0.1 });
  const velocity = [0.1 * side * speed, -0.7 * speed, 0];
  const pour = (mesh: string, more = {}) => emit(mesh, { mode: 'continuous', velocity, ...more });
  const ways = {
    bed: () => {
      const [width, x] = isShared ? [0.5, 0.25 * side] : [1, 0];
      return emit(set.shape('box', [x, 0.15, 0], { size: [width, 0.3, 0.75] }));
    },
    drop: () => emit(ball()),
    thrown: () => emit(ball(), { velocity, spin: [0, 0, (60 * speed) / set.shot.size] }),
    late: () => emit(ball(), { startFrame: set.frameAt(0.25) }),
    shell: () => emit(ball(), {}, { fill: 'shell', thickness: 1.5 * set.spacing }),
    steady: () => pour(nozzle(), { endFrame: set.frameAt(0.75) }),
    eased: () => set.key(pour(nozzle()), 'velocity', { 0: [0, 0, 0], 0.6: velocity }),
    restarted: () =>
      set.key(pour(nozzle()), 'velocity', { 0: velocity, 0.3: [0, 0, 0], 0.55: [0, 0, 0], 0.8: velocity }),
    waved: () => pour(set.move(nozzle(), { 0: [0, 0, 0], 0.25: [0.15, 0, 0], 0.5: [-0.15, 0.05, 0], 1: [0, 0, 0.15] })),
    swept: () => pour(set.move(nozzle(), { 0: [0, 0, -0.2], 1: [0, 0, 0.2] }, 'linear'), { inherit: 0 }),
    buried: () => pour(nozzle(0.22)),
    deforming: () =>
      pour(
        set.node(
          'wave',
          { amplitude: set.lengths([0, 0.03, 0.03]), wavelength: set.shot.size, frequency: 2 / set.seconds },
          nozzle(),
        ),
      ),
  };
  ways[emission]();
  if (emission === 'thrown' || isStream(emission)) set.launchSpeed = Math.max(set.launchSpeed, speed);
}

export const isStream = (emission: string) => (STREAMS as readonly string[]).includes(emission);

function addCloth(set: FilmSet) {
  const { cloth, fabric, size } = set.shot;
  if (cloth === 'none' || size < CLOTH_SIZES[0] || size > CLOTH_SIZES[1]) return;
  const { values } = definitionOf('cloth').presets.find(({ label }) => label === fabric);
  set.feed('cloth', values, set.shape('plane', [0, 0.33, 0], { width: 0.9, depth: 0.7 }));
  if (cloth === 'drape') return;
  for (const x of [-0.45, 0.45]) set.feed('pin', {}, set.shape('box', [x, 0.33, 0], { size: [0.02, 0.02, 0.8] }));
}

function addForce(set: FilmSet) {
  const { force, size } = set.shot;
  if (force === 'none') return;
  set.acceleration = 0.6 * GRAVITY;
  const around = { strength: set.acceleration, radius: 0.3 * size, center: set.at([0, 0.5, 0]) };
  const settings = {
    wind: { velocity: [set.unitSpeed, 0, 0], drag: set.acceleration / set.unitSpeed },
    vortex: around,
    attractor: around,
    turbulence: { strength: set.acceleration, size: 0.5 * size, frequency: 1 / set.seconds },
  };
  set.feed(force, settings[force]);
}

export function buildShot(shot: Shot) {
  const set = new FilmSet(shot);
  set.feed('gravity');
  addStage(set);
  addActor(set);
  for (const [index, body] of shot.bodies.entries()) addBody(set, body, index);
  addCloth(set);
  addForce(set);
  return set;
}

export type BuiltShot = ReturnType<typeof buildShot>;
