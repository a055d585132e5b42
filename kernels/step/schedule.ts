/** The dispatches of one frame. */
import type { SolverChannel } from '../channels';
import type { Dispatch } from '../gpu/submitter';
import { channelStages } from '../systems/channel-buffers';
import { compileStages, type StageContext } from './compile';
import { BEGIN_FRAME, TICK } from './shared-stages';
import type { StepStages } from './stage';

export type Schedule = Record<'beginFrame' | keyof StepStages, Dispatch[]>;

export async function compileSchedule(
  step: StepStages,
  channels: SolverChannel[],
  context: StageContext,
): Promise<Schedule> {
  const lists = [BEGIN_FRAME, step.start, step.iteration, [...step.end, ...channelStages(channels, 'step'), TICK]];
  const [beginFrame, start, iteration, end] = await Promise.all(lists.map((stages) => compileStages(stages, context)));
  return { beginFrame, start, iteration, end };
}

export function stepOf({ start, iteration, end }: Schedule, iterations: number): Dispatch[] {
  return [...start, ...Array.from({ length: iterations }, () => iteration).flat(), ...end];
}
