import { worldDuring } from '../../kernels/conditions';
import { SolverFault } from '../../kernels/fault';
import type { Snapshot, Solver, SolverFrame } from '../../kernels/solver';
import { birthsBetween } from '../simulation/births';
import { planUntil } from '../simulation/horizon';
import { paceOf } from '../simulation/pace';
import type { Plan } from '../simulation/plan';
import { effortForFrame } from '../simulation/time-step';
import { RollingSolver } from './rolling-solver';

/** A frame that blows up is tried again with steps this many times shorter. */
const RETRY_FACTORS = [1, 2, 4, 8];
/** Splashes and whips reach several times the pace. Past this many times, and this many spacings a step, is a blow-up. */
const RUNAWAY_PACES = 10;
const RUNAWAY_TRAVEL = 4;

export interface Checkpoint extends Snapshot {
  index: number;
  culled: number;
}

/** Takes a plan from frame to frame: chooses the step, feeds the births, and retries a frame that blows up. */
export class Stepper {
  /** How many times a frame has been tried again. */
  retries = 0;

  private constructor(
    private readonly rolling: RollingSolver,
    private solver: Solver,
    private plan: Plan,
    /** Of `frame`, counted from the initial state. */
    public index: number,
    public frame: SolverFrame,
    /** Births since the first frame that found their place taken by a collider or a particle. */
    public culled: number,
  ) {}

  static async create(device: GPUDevice, plan: Plan, from?: Checkpoint): Promise<Stepper> {
    const index = from?.index ?? 0;
    const rolling = new RollingSolver(device, from);
    try {
      const solver = await rolling.solverFor(planUntil(plan, index + 1).world);
      return new Stepper(rolling, solver, plan, index, await solver.read(), from?.culled ?? 0);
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
  async next(onProgress?: (share: number) => void): Promise<SolverFrame> {
    const { frame, index } = this;
    const plan = planUntil(this.plan, index + 1);
    this.solver = await this.rolling.solverFor(plan.world);
    const start = index / plan.fps;
    const { births, insideColliders } = birthsBetween(plan.nursery, start, (index + 1) / plan.fps);
    const world = worldDuring(plan.world, start, 1 / plan.fps);
    const pace = paceOf(world, [frame, frame.cloth, births], start, 1 / plan.fps);
    const { steps: planned, iterations } = effortForFrame({ ...plan, world }, pace);
    const runawaySpeed = Math.max(
      RUNAWAY_PACES * Math.max(pace.speed, pace.headSpeed),
      RUNAWAY_TRAVEL * plan.world.spacing * plan.fps * planned,
    );
    for (const factor of RETRY_FACTORS) {
      const steps = factor * planned;
      try {
        const interval = { start, dt: 1 / plan.fps / steps, steps, iterations, runawaySpeed, births };
        const { stillborn } = await this.solver.advance(interval, onProgress);
        this.culled += insideColliders + stillborn;
        break;
      } catch (error) {
        const mayHelp = error instanceof SolverFault && (error.kind === 'divergence' || error.kind === 'crowding');
        if (!mayHelp || factor === RETRY_FACTORS.at(-1)) throw error;
        this.retries++;
      }
    }
    this.frame = await this.solver.read();
    this.index++;
    return this.frame;
  }

  async checkpoint(): Promise<Checkpoint> {
    return { index: this.index, culled: this.culled, ...(await this.solver.snapshot()) };
  }

  destroy(): void {
    this.rolling.destroy();
  }
}
