/** Turns lists of stages into dispatches: it links and compiles each kernel, and binds its variables. */
import { USAGE } from '../gpu/flags';
import { pipelineFor, type ShaderVariable } from '../gpu/pipeline';
import type { ResourceSet } from '../gpu/resources';
import type { Dispatch } from '../gpu/submitter';
import type { ShaderSettings } from '../shaders/features';
import { layoutOf, StructArray } from '../shaders/layout';
import { linkStage } from '../shaders/link';
import { checkChannelType } from '../systems/channel-buffers';
import { PAGED_BUFFERS } from '../systems/paging';
import type { Launch, System } from '../systems/system';
import type { Stage, SystemName } from './stage';

/** The names under which a kernel may declare the `Range` of its dispatch. */
const RANGE_VARIABLES = ['page', 'range', 'colour'];

export interface StageContext {
  shared: ResourceSet;
  systems: Partial<Record<SystemName, System>>;
  settings: ShaderSettings;
}

function split(path: string): [system: SystemName, rest?: string] {
  return path.split('.') as [SystemName, string?];
}

/** `link` gives a kernel's WGSL. */
export async function compileStages(stages: Stage[], context: StageContext, link = linkStage): Promise<Dispatch[]> {
  const { shared, systems, settings } = context;
  const compiling = stages.map(async (stage): Promise<Dispatch[]> => {
    const [name, domain = 'points'] = split(stage.over);
    const system = systems[name];
    const isWanted = (stage.when ?? []).every((feature) => settings[feature]) && !settings[stage.unless ?? ''];
    if (!system || !isWanted) return [];
    const launches = system.launches()[domain]?.filter(({ workgroups }) => workgroups > 0);
    if (!launches)
      throw new Error(`${stage.kernel} runs over ${stage.over}, which is not among that system's launches`);
    if (launches.length === 0) return [];
    const code = link(stage.kernel, { ...settings, ...stage.settings });
    const pipeline = await pipelineFor(shared.device, stage.kernel, code);
    return launches.map((launch) => ({
      pipeline,
      workgroups: launch.workgroups,
      bindGroup: pipeline.bind((variable) => resourceFor(variable, stage, launch, context)),
    }));
  });
  return (await Promise.all(compiling)).flat();
}

function resourceFor(
  variable: ShaderVariable,
  stage: Stage,
  { first = 0, end = 0 }: Launch,
  { shared, systems }: StageContext,
): GPUBindingResource {
  const { name, stride = 0 } = variable;
  checkChannelType(stage.kernel, variable);
  if (RANGE_VARIABLES.includes(name)) return rangeBuffer(shared, first, end);
  const [owner] = split(stage.bind?.[name] ?? stage.over);
  const [, resource = name] = split(stage.bind?.[name] ?? '');
  const binding = systems[owner]?.resources.binding(resource) ?? shared.binding(resource);
  if (!binding) {
    const names = [systems[owner]?.resources, shared].flatMap((resources) => resources?.names() ?? []);
    const choices = [...new Set(names)].filter((choice) => !choice.includes(' ')).sort();
    throw new Error(
      `${stage.kernel} needs a buffer or a texture named ${resource}, but the ${owner} system has only ${choices.join(', ')}`,
    );
  }
  if (!PAGED_BUFFERS.includes(name)) return binding;
  const { buffer } = binding as GPUBufferBinding;
  return { buffer, offset: first * stride, size: Math.min(end * stride, buffer.size) - first * stride };
}

/** Made once, and shared by every dispatch over that range. */
function rangeBuffer(shared: ResourceSet, first: number, end: number): GPUBindingResource {
  const name = `range ${first} ${end}`;
  if (!shared.binding(name)) {
    // Some back ends bind no less than 16 bytes of uniforms, so it has room for two.
    shared.createBuffer(name, new StructArray(layoutOf('Range'), 2).set(0, { first, end }).buffer, USAGE.uniform);
  }
  return { buffer: shared.buffers[name] };
}
