import type { BufferSet } from '../gpu/buffers';
import { pipelineFor } from '../gpu/pipeline';
import type { Dispatch } from '../gpu/submitter';
import { SHADER_CONSTANTS } from '../layout';
import { stageSource } from '../shaders';

/** For a shader's variable, the name of the buffer to bind instead of its namesake. */
export type Aliases = Record<string, string>;

/** Dispatches in order, still compiling. */
export type Work = Promise<Dispatch>[];

/** Turns stage names into dispatches over one set of points: the particles, or the cloth's vertices. */
export class Stages {
  constructor(
    private readonly buffers: BufferSet,
    private readonly modelNames: string[],
    private readonly count: number,
    private readonly aliases: Aliases = {},
  ) {}

  /** A thread for each point. */
  each(stage: string, aliases: Aliases = {}): Work {
    return this.groups(stage, Math.ceil(this.count / SHADER_CONSTANTS.PARTICLE_GROUP), aliases);
  }

  /** A dispatch for each span, with a thread for each of its entries. */
  spans(stage: string, spans: [number, number][], aliases: Aliases = {}): Work {
    return spans.flatMap(([first, end]) => {
      const workgroups = Math.ceil((end - first) / SHADER_CONSTANTS.PARTICLE_GROUP);
      return this.groups(stage, workgroups, { ...aliases, ...this.span(first, end) });
    });
  }

  span(first: number, end?: number): Aliases {
    return { span: this.buffers.span(first, end).label };
  }

  groups(stage: string, workgroups: number, aliases: Aliases = {}): Work {
    if (workgroups === 0) return [];
    const { device, named } = this.buffers;
    const names = { ...this.aliases, ...aliases };
    const compiling = pipelineFor(device, stage, stageSource(stage, this.modelNames));
    return [
      compiling.then((pipeline) => ({
        pipeline,
        workgroups,
        bindGroup: pipeline.bind((variable) => named[names[variable] ?? variable]),
      })),
    ];
  }
}
