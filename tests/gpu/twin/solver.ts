/** Algorithm 1 as the paper states it: float64, the full deformation gradient, a library SVD and all-pairs search. */
import { Matrix } from 'ml-matrix';
import { LATTICE_POINTS, NEIGHBOUR_REACH } from '../../../kernels/systems/params';
import type { World } from '../../../kernels/world';
import { add, apply, dot, norm, outer, scale, subtract, sum, sumMatrices, svd, type Vector } from './algebra';
import { ccdPrimitives, clearOfContacts, collide, contactsWith, isWalledOff, nearestOf } from './contacts';
import { returnMap } from './materials';
import { TwinParticle } from './particle';

export const JACOBI_DAMPING = 4;

/** A change of momentum for one particle. */
export type Impulse = [TwinParticle, Vector];

/** Rounded as on the GPU, since far from the origin that decides the lattice point. */
export function latticeOf(x: Vector, spacing: number) {
  const latticeScale = Math.fround(LATTICE_POINTS / (NEIGHBOUR_REACH * spacing));
  return x.map((value) => Math.floor(Math.fround(value * latticeScale)));
}

export function applyImpulses(impulses: Impulse[]) {
  for (const [b, impulse] of impulses) b.v = add(b.v, scale(impulse, 1 / b.mass));
}

/** Pairs each neighbour with its impulse, and adds the opposite of their sum for the particle itself. */
export const withReaction = (p: TwinParticle, impulses: Vector[]): Impulse[] => [
  ...impulses.map((impulse, k): Impulse => [p.neighbours[k], impulse]),
  [p, scale(sum(impulses), -1)],
];

export class TwinSolver {
  readonly particles: TwinParticle[];

  constructor(
    protected readonly world: World,
    protected readonly dt: number,
    protected readonly iterations: number,
  ) {
    this.particles = Array.from(world.particles.materials, (_, id) => new TwinParticle(world, id));
  }

  step() {
    const { world, particles, dt } = this;
    for (const p of particles) p.volume = svd(p.F).values.reduce((product, value) => product * value, p.restVolume);
    for (const p of particles) {
      p.v = add(p.v, scale(world.gravity, dt));
      const inReach = contactsWith(world, p.x).filter(({ distance }) => distance < 2 * world.spacing + dt * norm(p.v));
      p.contacts = nearestOf(inReach, world.spacing);
      p.multiplier = 0;
    }
    if (this.listsAreStale()) this.search();
    for (const p of particles) this.measureStencil(p);
    for (let iteration = 0; iteration <= this.iterations; iteration++) {
      if (iteration === 0) this.warmStart();
      else this.iterate();
      for (const p of particles) collide(p, world, dt);
    }
    for (const p of particles) ccdPrimitives(p, world, dt);
    for (const p of particles) this.deform(p);
    const shifts = particles.map((p) => this.shift(p));
    for (const p of particles) p.x = sum([p.x, shifts[p.id], scale(p.v, dt)]);
    for (const [id, v] of particles.map((p) => this.smoothed(p)).entries()) particles[id].v = v;
  }

  protected warmStart() {}

  protected iterate() {
    if (this.world.method === 'jacobi') {
      applyImpulses(this.particles.flatMap((p) => [...this.constrain(p, JACOBI_DAMPING), ...this.gatherSeparation(p)]));
      return;
    }
    // Cells of one colour never interact, so any order that keeps colours and ids in sequence is the GPU's order.
    const colourOf = ({ cell }: TwinParticle) =>
      dot(
        cell.map((c) => ((c % 3) + 3) % 3),
        [1, 3, 9],
      );
    const order = this.particles.toSorted((a, b) => colourOf(a) - colourOf(b));
    for (const p of order) applyImpulses(this.constrain(p, 1));
    for (const p of order) {
      for (const b of p.neighbours) {
        const impulse = this.separation(p, b);
        applyImpulses([
          [b, impulse],
          [p, scale(impulse, -1)],
        ]);
      }
    }
  }

  protected deform(p: TwinParticle) {
    const { values, rebuild } = svd(this.trial(p));
    const { strain, state } = returnMap(p.material, values.map(Math.log), p.state);
    Object.assign(p, { F: rebuild(strain.map(Math.exp)), state });
  }

  protected increment(p: TwinParticle) {
    const gradient = sumMatrices(p.neighbours.map((b, k) => outer(subtract(b.v, p.v), p.weights[k])));
    return p.projector.mmul(gradient).mul(this.dt);
  }

  protected trial(p: TwinParticle) {
    return this.increment(p).add(Matrix.eye(3)).mmul(p.F);
  }

  protected gatherSeparation(p: TwinParticle): Impulse[] {
    return p.neighbours.map((b) => [p, scale(this.separation(p, b), -0.5)]);
  }

  private listsAreStale() {
    return this.particles.some(
      ({ x, listedAt }) => !listedAt || norm(subtract(latticeOf(x, this.world.spacing), listedAt)) > 3,
    );
  }

  private search() {
    for (const p of this.particles) {
      p.listedAt = latticeOf(p.x, this.world.spacing);
      p.cell = p.listedAt.map((value) => Math.floor(value / LATTICE_POINTS));
    }
    const byCell = this.particles.toSorted((a, b) => dot(subtract(a.cell, b.cell), [1, 1e4, 1e8]));
    for (const p of this.particles) {
      p.neighbours = byCell.filter(
        (b) => b !== p && norm(subtract(b.listedAt, p.listedAt)) < LATTICE_POINTS && !isWalledOff(p, b),
      );
    }
  }

  private measureStencil(p: TwinParticle) {
    const r = this.world.spacing;
    const offsets = p.neighbours.map((b) => subtract(p.x, b.x));
    const distances = offsets.map((y) => norm(y) / r);
    const sizes = p.neighbours.map((b) => b.volume / (16 * Math.PI * r ** 3));
    p.kernelWeights = distances.map((q, k) => 21 * sizes[k] * Math.max(1 - q / 2, 0) ** 4 * (1 + 2 * q));
    p.rawWeights = distances.map((q, k) => scale(offsets[k], (-105 * sizes[k] * Math.max(1 - q / 2, 0) ** 3) / r ** 2));
    p.moment = sumMatrices(offsets.map((y, k) => outer(p.rawWeights[k], scale(y, -1))));
    const { values, rebuild } = svd(p.moment);
    p.correction = rebuild(values.map((value) => (value > 0.2 ? 1 / value : value / 0.04)));
    p.projector = p.correction.mmul(p.moment);
    p.weights = p.rawWeights.map((weight) => apply(p.correction, weight));
  }

  private constrain(p: TwinParticle, damping: number): Impulse[] {
    const { values, rebuild } = svd(this.trial(p));
    const law = this.world.method === 'semi-implicit' ? { ...p.material, model: 'elastic' } : p.material;
    const { strain, stress } = returnMap(law, values.map(Math.log), p.state);
    const C = Math.sqrt(dot(stress, strain));
    if (C < 1e-10) return [];
    const dCdF = rebuild(stress.map((tau, i) => tau / Math.exp(strain[i]) / C));
    const direction = p.projector.mmul(dCdF).mmul(p.F.transpose());
    const gradients = withReaction(
      p,
      p.weights.map((weight) => apply(direction, weight)),
    );
    const compliance = 1 / p.restVolume / this.dt ** 2;
    const inverseMass = gradients.reduce((total, [b, gradient]) => total + dot(gradient, gradient) / b.mass, 0);
    const change = (-C - compliance * p.multiplier) / (damping * inverseMass + compliance);
    p.multiplier += change;
    return gradients.map(([b, gradient]) => [b, scale(gradient, change / this.dt)]);
  }

  /** The impulse on `b`. */
  private separation(p: TwinParticle, b: TwinParticle) {
    const offset = subtract(add(b.x, scale(b.v, this.dt)), add(p.x, scale(p.v, this.dt)));
    const C = Math.min(0, norm(offset) - Math.min(0.75 * this.world.spacing, norm(subtract(b.x, p.x))));
    return scale(offset, -C / norm(offset) / (1 / p.mass + 1 / b.mass) / this.dt);
  }

  private shift(p: TwinParticle) {
    const { spacing } = this.world;
    const moves = p.neighbours.map((b) => {
      const offset = subtract(add(p.x, scale(p.v, this.dt)), add(b.x, scale(b.v, this.dt)));
      return scale(offset, (Math.max((0.75 * spacing) / norm(offset) - 1, 0) * 0.5 * b.mass) / (p.mass + b.mass));
    });
    return clearOfContacts(p, sum([[0, 0, 0], ...moves]), spacing);
  }

  private smoothed(p: TwinParticle) {
    const changes = p.neighbours.map((b, k) => {
      const weight = ((p.kernelWeights[k] / b.volume) * (p.volume + b.volume) * b.mass) / (p.mass + b.mass);
      return scale(subtract(b.v, p.v), this.world.smoothing * weight);
    });
    return add(p.v, sum(changes));
  }
}
