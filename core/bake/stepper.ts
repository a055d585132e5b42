import { SolverFault } from '../../kernels/fault';
import type { FrameResult, Snapshot, Solver, SolverFrame } from '../../kernels/solver';
import type { Interval } from '../../kernels/world';
import { filterParticles, joinParticles, NO_PARTICLES, type ParticleSet } from '../attributes/particles';
import { birthsBetween } from '../simulation/births';
import { freedAmong, withReturning, withTrapped } from '../simulation/crushed';
import { intervalAfter } from '../simulation/interval';
import type { Plan } from '../simulation/plan';
import { planUntil } from '../simulation/plan-until';
import { RollingSolver } from './rolling-solver';
import { settle } from './settle';

/** A frame that blows up is tried again with steps this many times shorter. */
const RETRY_FACTORS = [1, 2, 4, 8];

export interface Checkpoint extends Snapshot {
  index: number;
  culled: number;
  crushed: number;
  trapped: ParticleSet;
}

/** Takes a plan from frame to frame: chooses the step, feeds the births, and retries a frame that blows up. */
export class Stepper {
  /** How many times a frame has been tried again. */
  retries = 0;
  /** The index of `frame`, counted from the initial state. */
  index: number;
  frame: SolverFrame;
  /** Births since the first frame that found their place taken by a collider or a particle. */
  culled: number;
  /** Particles removed since the first frame for having no room. */
  crushed: number;
  /** Crushed particles that are kept instead. They wait outside the solver until they have room again. */
  private trapped: ParticleSet;

  private constructor(
    private readonly rolling: RollingSolver,
    private solver: Solver,
    private plan: Plan,
    /** The frame without the trapped particles. */
    private solved: SolverFrame,
    from?: Checkpoint,
  ) {
    this.index = from?.index ?? 0;
    this.culled = from?.culled ?? 0;
    this.crushed = from?.crushed ?? 0;
    this.trapped = from?.trapped ?? NO_PARTICLES;
    this.frame = withTrapped(solved, this.trapped);
  }

  static async create(device: GPUDevice, plan: Plan, from?: Checkpoint): Promise<Stepper> {
    const rolling = new RollingSolver(device, from);
    try {
      const solver = await rolling.solverFor(planUntil(plan, (from?.index ?? 0) + 1).world);
      return new Stepper(rolling, solver, plan, await solver.read(), from);
    } catch (error) {
      rolling.destroy();
      throw error;
    }
  }

  /** Carries on under another plan, which must agree with the last as far as the present frame. */
  follow(plan: Plan): void {
    this.plan = plan;
  }

  /** `onProgress` may throw to stop, after which the stepper is only fit to be destroyed. */
  async next(onProgress?: (fraction: number) => void): Promise<SolverFrame> {
    const { solved, index } = this;
    const plan = planUntil(this.plan, index + 1);
    const { world, emission, fps } = plan;
    this.solver = await this.rolling.solverFor(world);
    const { births, insideColliders } = birthsBetween(emission, index / fps, (index + 1) / fps);
    const freed = freedAmong(this.trapped, emission, solved, world.spacing, index / fps);
    const returning = filterParticles(this.trapped, (at) => freed.has(at));
    const interval = intervalAfter(plan, index, solved, withReturning(births, returning, emission));
    const settled = index === 0 && (await settle(this.rolling.device, world, interval, () => onProgress?.(0)));
    if (settled) await this.solver.restore(settled);
    const { rejected, crushed } = await this.advance(interval, onProgress);
    this.culled += insideColliders + rejected;
    if (plan.crushedParticles === 'keep') {
      this.trapped = joinParticles(
        filterParticles(this.trapped, (at) => !freed.has(at)),
        crushed,
      );
    } else {
      this.crushed += crushed.ids.length;
    }
    this.solved = await this.solver.read();
    this.frame = withTrapped(this.solved, this.trapped);
    this.index++;
    return this.frame;
  }

  async checkpoint(): Promise<Checkpoint> {
    const { index, culled, crushed, trapped } = this;
    return { index, culled, crushed, trapped, ...(await this.solver.snapshot()) };
  }

  destroy(): void {
    this.rolling.destroy();
  }

  private async advance(planned: Interval, onProgress?: (fraction: number) => void): Promise<FrameResult> {
    for (let attempt = 0; ; attempt++) {
      const factor = RETRY_FACTORS[attempt];
      try {
        return await this.solver.advance(
          { ...planned, dt: planned.dt / factor, steps: planned.steps * factor },
          onProgress,
        );
      } catch (error) {
        const mayHelp = error instanceof SolverFault && (error.kind === 'divergence' || error.kind === 'neighbours');
        if (!mayHelp || attempt === RETRY_FACTORS.length - 1) throw error;
        this.retries++;
      }
    }
  }
}
