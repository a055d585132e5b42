/** Algorithm 1 as the paper states it: float64, the full deformation gradient, a library SVD and all-pairs search. */
import { Matrix } from 'ml-matrix';
import type { World } from '../../../kernels/world';
import { add, apply, dot, norm, outer, scale, subtract, sum, sumMatrices, svd, type Vector } from './algebra';
import { normalAt, signedDistance } from './colliders';
import { moduli, returnMap } from './materials';

export class TwinParticle {
  x: Vector;
  v: Vector;
  F = Matrix.eye(3);
  state = 0;
  readonly restVolume: number;
  readonly material;
  readonly mass: number;

  // What follows lasts for one step.
  cell: Vector = [];
  volume = 0;
  neighbours: TwinParticle[] = [];
  correction = Matrix.eye(3);
  coverage = Matrix.eye(3);
  /** V_b L grad W_b for each neighbour. */
  weights: Vector[] = [];
  multiplier = 0;
  contacts: { normal: Vector; lowest: number; friction: number; push: Vector }[] = [];

  constructor(
    { particles, materials }: World,
    readonly id: number,
  ) {
    this.x = [...particles.positions.subarray(3 * id, 3 * id + 3)];
    this.v = [...particles.velocities.subarray(3 * id, 3 * id + 3)];
    this.restVolume = particles.restVolumes[id];
    this.material = materials[particles.materials[id]];
    this.mass = this.material.values.density * this.restVolume;
  }
}

export class TwinSolver {
  readonly particles: TwinParticle[];

  constructor(private readonly world: World) {
    this.particles = Array.from(world.particles.materials, (_, id) => new TwinParticle(world, id));
  }

  step(dt: number) {
    const { world, particles } = this;
    this.search();
    for (const p of particles) {
      this.correctGradient(p);
      this.findContacts(p, dt);
      p.v = add(p.v, scale(world.gravity, dt));
      p.multiplier = 0;
    }
    // Cells of one colour never interact, so any order that keeps colours and ids in sequence is the GPU's order.
    const colourOf = ({ cell }: TwinParticle) =>
      dot(
        cell.map((c) => ((c % 3) + 3) % 3),
        [1, 3, 9],
      );
    const order = particles.toSorted((a, b) => colourOf(a) - colourOf(b));
    for (let iteration = 0; iteration < world.iterations; iteration++) {
      for (const p of order) this.constrain(p, dt);
      for (const p of order) this.separate(p, dt);
      for (const p of particles) this.collide(p);
    }
    for (const [id, v] of particles.map((p) => this.smoothed(p)).entries()) particles[id].v = v;
    for (const p of particles) {
      const { F, state } = this.project(p, dt);
      Object.assign(p, { F, state, x: add(p.x, scale(p.v, dt)) });
    }
  }

  private search() {
    const r = this.world.spacing;
    for (const p of this.particles) {
      p.cell = p.x.map((value) => Math.floor(value / (2 * r)));
      p.volume = svd(p.F).values.reduce((product, value) => product * value, p.restVolume);
    }
    const byCell = this.particles.toSorted((a, b) => dot(subtract(a.cell, b.cell), [1, 1e4, 1e8]));
    for (const p of this.particles) p.neighbours = byCell.filter((b) => b !== p && norm(subtract(b.x, p.x)) < 2 * r);
  }

  private correctGradient(p: TwinParticle) {
    const r = this.world.spacing;
    const raw = p.neighbours.map((b) => {
      const y = subtract(p.x, b.x);
      return scale(y, ((-105 * b.volume) / (16 * Math.PI * r ** 5)) * (1 - norm(y) / r / 2) ** 3);
    });
    const moment = sumMatrices(p.neighbours.map((b, k) => outer(raw[k], subtract(b.x, p.x))));
    const { values, rebuild } = svd(moment);
    p.correction = rebuild(values.map((value) => (value > 0.2 ? 1 / value : value / 0.04)));
    p.coverage = p.correction.mmul(moment);
    p.weights = raw.map((weight) => apply(p.correction, weight));
  }

  private findContacts(p: TwinParticle, dt: number) {
    p.contacts = this.world.colliders.map((collider) => {
      const distance = signedDistance(collider, p.x);
      const gap = distance < 0 ? distance : Math.max(distance - this.world.spacing / 2, 0);
      return { normal: normalAt(collider, p.x), lowest: -gap / dt, friction: collider.friction, push: [0, 0, 0] };
    });
  }

  private project(p: TwinParticle, dt: number) {
    const gradient = sumMatrices(p.neighbours.map((b, k) => outer(subtract(b.v, p.v), p.weights[k])));
    const { values, rebuild } = svd(p.coverage.mmul(gradient).mul(dt).add(Matrix.eye(3)).mmul(p.F));
    const { strain, state } = returnMap(p.material, values.map(Math.log), p.state);
    return { F: rebuild(strain.map(Math.exp)), strain, state, rebuild };
  }

  private constrain(p: TwinParticle, dt: number) {
    const { strain, rebuild } = this.project(p, dt);
    const { mu, lambda } = moduli(p.material);
    const trace = strain[0] + strain[1] + strain[2];
    const C = Math.sqrt(2 * mu * dot(strain, strain) + lambda * trace * trace);
    if (C < 1e-10) return;
    const dCdF = rebuild(strain.map((e) => (2 * mu * e + lambda * trace) / Math.exp(e) / C));
    const direction = p.coverage.mmul(dCdF).mmul(p.F.transpose());
    const gradients = p.weights.map((weight) => apply(direction, weight));
    gradients.push(scale(sum(gradients), -1));
    const involved = [...p.neighbours, p];
    const compliance = 1 / p.restVolume / dt ** 2;
    const resistance = involved.reduce((total, b, k) => total + dot(gradients[k], gradients[k]) / b.mass, compliance);
    const change = (-C - compliance * p.multiplier) / resistance;
    p.multiplier += change;
    for (const [k, b] of involved.entries()) b.v = add(b.v, scale(gradients[k], change / b.mass / dt));
  }

  private separate(p: TwinParticle, dt: number) {
    for (const b of p.neighbours) {
      const offset = subtract(add(b.x, scale(b.v, dt)), add(p.x, scale(p.v, dt)));
      const C = norm(offset) - 0.75 * this.world.spacing;
      if (C >= 0) continue;
      const impulse = scale(offset, -C / norm(offset) / (1 / p.mass + 1 / b.mass) / dt);
      b.v = add(b.v, scale(impulse, 1 / b.mass));
      p.v = add(p.v, scale(impulse, -1 / p.mass));
    }
  }

  private collide(p: TwinParticle) {
    for (const contact of p.contacts.toSorted((a, b) => b.lowest - a.lowest).slice(0, 3)) {
      const free = subtract(p.v, contact.push);
      const lift = Math.max(0, contact.lowest - dot(free, contact.normal));
      const slip = subtract(free, scale(contact.normal, dot(free, contact.normal)));
      const sticks = norm(slip) <= contact.friction * lift;
      const drag = sticks ? slip : scale(slip, (contact.friction * lift) / norm(slip));
      contact.push = subtract(scale(contact.normal, lift), drag);
      p.v = add(free, contact.push);
    }
  }

  private smoothed(p: TwinParticle) {
    const { spacing: r, smoothing } = this.world;
    const pulls = p.neighbours.map((b) => {
      const k = norm(subtract(b.x, p.x)) / r;
      const W = (21 / (16 * Math.PI * r ** 3)) * (1 - k / 2) ** 4 * (1 + 2 * k);
      return scale(subtract(b.v, p.v), (smoothing * W * (p.volume + b.volume) * b.mass) / (p.mass + b.mass));
    });
    return p.contacts.reduce(
      (v, { normal, lowest }) => add(v, scale(normal, Math.max(0, lowest - dot(v, normal)))),
      add(p.v, sum(pulls)),
    );
  }
}
