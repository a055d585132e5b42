/** The dispatches of one frame. */
import { channelsOf } from '../channels';
import type { Dispatch } from '../gpu/submitter';
import { channelStages } from '../systems/channel-buffers';
import type { World } from '../world';
import { compileStages, type StageContext } from './compile';
import { METHODS } from './methods';
import { BEGIN_FRAME, TICK } from './shared-stages';
import type { StepStages } from './stage';

export type Schedule = Record<'beginFrame' | keyof StepStages, Dispatch[]>;

export async function compileSchedule(world: World, context: StageContext): Promise<Schedule> {
  const method = METHODS[world.method];
  const lists = [
    BEGIN_FRAME,
    method.start,
    method.iteration,
    [...method.end, ...channelStages(channelsOf(world), 'step'), TICK],
  ];
  const [beginFrame, start, iteration, end] = await Promise.all(lists.map((stages) => compileStages(stages, context)));
  return { beginFrame, start, iteration, end };
}

export function stepOf({ start, iteration, end }: Schedule, iterations: number): Dispatch[] {
  return [...start, ...Array.from({ length: iterations }, () => iteration).flat(), ...end];
}
