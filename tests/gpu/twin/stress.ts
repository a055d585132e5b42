/** The stress form in float64, as docs/stress-form.md derives it. It scatters impulses where the kernels gather them. */
import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { add, apply, dot, outer, scale, subtract, sum, sumMatrices, svd, type Vector } from './algebra';
import { moduli, returnMap } from './materials';
import type { TwinParticle } from './particle';
import { applyImpulses, type Impulse, JACOBI_DAMPING, TwinSolver, withReaction } from './solver';

const symmetric = (m: Matrix) => Matrix.add(m, m.transpose()).mul(0.5);

function principal(m: Matrix) {
  const { realEigenvalues, eigenvectorMatrix: axes } = new EigenvalueDecomposition(symmetric(m), {
    assumeSymmetric: true,
  });
  return {
    values: realEigenvalues,
    rebuild: (values: Vector) => axes.mmul(Matrix.diag(values)).mmul(axes.transpose()),
  };
}

function hencky(F: Matrix) {
  const { values, rebuild } = principal(F.mmul(F.transpose()));
  return rebuild(values.map((value) => Math.log(value) / 2));
}

/** The fraction of the Wendland kernel that lies beyond a plane, by the midpoint rule over spherical caps. */
function kernelBeyondPlane(distance: number, spacing: number) {
  const from = Math.min(distance / spacing, 2);
  const width = (2 - from) / 400;
  const reaches = Array.from({ length: 400 }, (_, i) => from + (i + 0.5) * width);
  return reaches.reduce((total, q) => total + (21 / 8) * (1 - q / 2) ** 4 * (1 + 2 * q) * q * (q - from) * width, 0);
}

function isYielding({ stress, material, state }: TwinParticle) {
  const { mu, bulk } = moduli(material);
  const shear = principal(stress).values.map((value) => (1.25 * (value - stress.trace() / 3)) / (2 * mu));
  const { strain } = returnMap(
    material,
    shear.map((value) => value + stress.trace() / (9 * bulk)),
    state,
  );
  const mean = (strain[0] + strain[1] + strain[2]) / 3;
  return Math.hypot(...strain.map((value) => value - mean)) <= 0.9999 * Math.hypot(...shear);
}

export class StressTwin extends TwinSolver {
  private startForces: Vector[] = [];

  protected override warmStart() {
    this.startForces = this.particles.map(({ hourglassForce }) => hourglassForce);
    applyImpulses(this.particles.flatMap((p) => this.impulsesOfStress(p, p.stress, p.hourglassForce)));
  }

  protected override iterate() {
    const impulses = this.particles.flatMap((p) => {
      const stress = this.nextStress(p, hencky(p.F).add(this.increment(p)), p.stress);
      const force = this.nextHourglassForce(p);
      const changes = this.impulsesOfStress(p, Matrix.sub(stress, p.stress), subtract(force, p.hourglassForce));
      Object.assign(p, { stress, hourglassForce: force });
      return [...changes, ...this.gatherSeparation(p)];
    });
    applyImpulses(impulses);
  }

  protected override deform(p: TwinParticle) {
    const { spacing } = this.world;
    const I = Matrix.eye(3);
    const increment = this.increment(p);
    const own = (21 * p.volume) / (16 * Math.PI * spacing ** 3);
    const kernelTerms = [
      ...p.kernelWeights,
      ...p.contacts.map(({ distance }) => kernelBeyondPlane(Math.max(distance, 0.4 * spacing), spacing)),
    ];
    const excess =
      p.material.model === 'elastic' || !isYielding(p)
        ? 0
        : Math.max(0, kernelTerms.reduce((a, b) => a + b, own) / 1.06 - 1);
    if (excess > 0 && p.material.model === 'drucker-prager') p.state = 0;
    const compression = excess * Math.min(3 * symmetric(increment).norm(), 0.5);
    const strain = hencky(this.trial(p)).sub(Matrix.mul(I, compression / 3));

    const halfSpin = Matrix.sub(increment, increment.transpose()).mul(0.25);
    const rotation = inverse(Matrix.sub(I, halfSpin)).mmul(Matrix.add(I, halfSpin));
    const old = rotation.mmul(p.stress).mmul(rotation.transpose());
    p.stress = this.nextStress(p, strain, old);
    p.hourglassForce = apply(rotation, p.hourglassForce);

    const k = this.compliance(p);
    const residual = Matrix.sub(p.stress, old).mul(k);
    const mean = Matrix.mul(I, residual.trace() / 3);
    const relaxedFraction = (stiffness: number) =>
      Math.max(0, 1 - 0.4 / ((k * stiffness) / (1 + k * stiffness)) ** (this.iterations + 1));
    const { mu, bulk } = moduli(p.material);
    const kept = principal(
      strain.sub(residual.sub(mean).mul(relaxedFraction(2 * mu))).sub(mean.mul(relaxedFraction(3 * bulk))),
    );
    const projected = returnMap(p.material, kept.values, p.state);
    Object.assign(p, { F: kept.rebuild(projected.strain.map(Math.exp)), state: projected.state });
  }

  /** The k of the stress form. */
  private compliance(p: TwinParticle) {
    const inverseMass = sumMatrices(withReaction(p, p.weights).map(([b, g]) => outer(g, g).div(b.mass)));
    return JACOBI_DAMPING * this.dt ** 2 * p.restVolume * Math.max(...svd(inverseMass).values);
  }

  private nextStress(p: TwinParticle, strain: Matrix, old: Matrix) {
    const k = this.compliance(p);
    const { values, rebuild } = principal(Matrix.mul(old, k).add(strain));
    return rebuild(returnMap(p.material, values, p.state, k).stress);
  }

  private firstMoment(p: TwinParticle) {
    const { values, rebuild } = principal(p.moment);
    const centre = sum(p.neighbours.map((b, k) => scale(subtract(b.x, p.x), p.kernelWeights[k])));
    return apply(rebuild(values.map((value) => 1 / Math.max(value, 0.01))), centre);
  }

  /** The weight of each neighbour's relative velocity in the non-affine velocity. */
  private hourglassWeights(p: TwinParticle) {
    const firstMoment = this.firstMoment(p);
    return p.kernelWeights.map((value, k) => value - dot(p.rawWeights[k], firstMoment));
  }

  private nextHourglassForce(p: TwinParticle) {
    if (p.material.model !== 'elastic') return [0, 0, 0];
    const weights = this.hourglassWeights(p);
    const nonAffineDisplacement = sum(p.neighbours.map((b, k) => scale(subtract(b.v, p.v), weights[k] * this.dt)));
    const own = (weights.reduce((a, b) => a + b, 0) ** 2 + dot(sum(p.rawWeights), this.firstMoment(p)) ** 2) / p.mass;
    const inverseMass = p.neighbours.reduce(
      (total, b, k) => total + (p.kernelWeights[k] ** 2 + (p.kernelWeights[k] - weights[k]) ** 2) / b.mass,
      own,
    );
    const k = JACOBI_DAMPING * this.dt ** 2 * p.restVolume * inverseMass;
    const compliance = this.world.spacing ** 2 / (40 * moduli(p.material).mu);
    return scale(
      sum([nonAffineDisplacement, scale(p.hourglassForce, k), scale(this.startForces[p.id], compliance)]),
      1 / (k + compliance),
    );
  }

  private impulsesOfStress(p: TwinParticle, stress: Matrix, hourglassForce: Vector): Impulse[] {
    const projected = p.projector.mmul(stress);
    const forces = this.hourglassWeights(p).map((weight, k) =>
      add(apply(projected, p.weights[k]), scale(hourglassForce, weight)),
    );
    return withReaction(
      p,
      forces.map((force) => scale(force, -this.dt * p.restVolume)),
    );
  }
}
