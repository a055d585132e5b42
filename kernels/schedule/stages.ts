import { type BufferSet, bindingLimit } from '../gpu/buffers';
import { pipelineFor } from '../gpu/pipeline';
import type { Dispatch } from '../gpu/submitter';
import { PAGED_BYTES, SHADER_CONSTANTS } from '../layout';
import { stageSource } from '../shaders';

const { PARTICLE_GROUP } = SHADER_CONSTANTS;

/** For a shader's variable, the name of the buffer or the texture to bind instead of its namesake. */
export type Aliases = Record<string, string>;

/** Dispatches in order, still compiling. */
export type Work = Promise<Dispatch>[];

/** The most points whose share of every paged buffer fits into one binding. Whole workgroups keep offsets aligned. */
export function pageSize(device: GPUDevice): number {
  const workgroups = Math.floor(bindingLimit(device) / Math.max(...Object.values(PAGED_BYTES)) / PARTICLE_GROUP);
  return PARTICLE_GROUP * Math.min(workgroups, device.limits.maxComputeWorkgroupsPerDimension);
}

/** Turns stage names into dispatches over one set of points: the particles, or the cloth's vertices. */
export class Stages {
  constructor(
    private readonly buffers: BufferSet,
    private readonly modelNames: string[],
    private readonly count: number,
    private readonly aliases: Aliases = {},
    private readonly sourceOf = stageSource,
  ) {}

  /** A thread for each point, and a dispatch for each page of them. */
  each(stage: string, aliases: Aliases = {}): Work {
    const size = pageSize(this.buffers.device);
    return Array.from({ length: Math.ceil(this.count / size) }, (_, page) => {
      const first = page * size;
      const workgroups = Math.ceil(Math.min(size, this.count - first) / PARTICLE_GROUP);
      return this.groups(stage, workgroups, { ...aliases, page: this.buffers.span(first).label }, first);
    }).flat();
  }

  /** A dispatch for each span, with a thread for each of its entries. */
  spans(stage: string, spans: [number, number][], aliases: Aliases = {}): Work {
    return spans.flatMap(([first, end]) => {
      const workgroups = Math.ceil((end - first) / PARTICLE_GROUP);
      return this.groups(stage, workgroups, { ...aliases, ...this.span(first, end) });
    });
  }

  span(first: number, end?: number): Aliases {
    return { span: this.buffers.span(first, end).label };
  }

  groups(stage: string, workgroups: number, aliases: Aliases = {}, pageStart = 0): Work {
    if (workgroups === 0) return [];
    const names = { ...this.aliases, ...aliases };
    const compiling = pipelineFor(this.buffers.device, stage, this.sourceOf(stage, this.modelNames));
    return [
      compiling.then((pipeline) => ({
        pipeline,
        workgroups,
        bindGroup: pipeline.bind((variable) => this.resourceFor(variable, names, pageStart)),
      })),
    ];
  }

  /** A variable that writes a texture has the texture's name and "Out". */
  private resourceFor(variable: string, names: Aliases, pageStart: number): GPUBindingResource | undefined {
    const { device, named, textures } = this.buffers;
    const plain = variable.replace(/Out$/, '');
    const name = names[variable] ?? names[plain] ?? plain;
    const buffer = named[name];
    if (!buffer) return textures.views[name];
    const bytes = PAGED_BYTES[variable];
    if (!bytes) return { buffer };
    const offset = pageStart * bytes;
    return { buffer, offset, size: Math.min(pageSize(device) * bytes, buffer.size - offset) };
  }
}
