import type { Keyable } from '../animation/keys';
import { constant, derive, keyed, type Track } from '../animation/track';
import type { AssetReader } from '../storage/assets';
import { type EvaluationContext, InvalidSetting, type NodeRegistry, paramsIn, type SettingValues } from './node-type';
import { keepsBake, type Param, type ParamValue } from './params';
import type { SceneNode, Setup } from './setup';

/** True if the parameter has no effect, given the node's other values and its wires. */
export function isHidden({ wires }: Setup, node: SceneNode, { appliesWhen, unlessWired }: Param): boolean {
  return (
    appliesWhen?.(node.params) === false || wires.some(({ to, input }) => to === node.name && input === unlessWired)
  );
}

/** Records what one evaluation of a node read besides its parameters and inputs, to tell when its result is stale. */
export class Dependencies {
  private readonly settings = new Map<string, number>();
  private readonly fileStamps = new Map<string, string | null>();
  private readonly labels: { node: string; param: string; label?: string }[] = [];
  /** True if the result holds the node's name. */
  hasName = false;

  constructor(
    private readonly registry: NodeRegistry,
    private readonly assets: AssetReader,
  ) {}

  contextFor(
    setup: Setup,
    node: SceneNode,
    settings: SettingValues,
    signal?: AbortSignal,
  ): Omit<EvaluationContext, 'offer'> {
    const setting = (name: string): number => {
      const value = settings[name];
      if (value instanceof InvalidSetting) throw value;
      this.settings.set(name, value);
      return value;
    };
    const keyedValues = (param: string): Keyable[] =>
      node.keys?.[param]?.map(({ value }) => value) ?? [node.params[param] as Keyable];
    const declared = this.registry.typeOf(node).params;
    const trackOf = (param: string): Track<ParamValue> => {
      // A hidden parameter has no effect, so its value and keyframes must change neither the result nor the bake's key.
      if (isHidden(setup, node, declared[param])) return constant(declared[param].default);
      const keys = node.keys?.[param];
      return keys ? keyed(keys, setting('fps'), setting('startFrame')) : constant(node.params[param]);
    };
    return {
      signal,
      setting,
      keyedValues,
      nodeName: () => {
        this.hasName = true;
        return node.name;
      },
      labelOf: (name, param) => {
        const label = this.labelOf(setup, name, param);
        this.labels.push({ node: name, param, label });
        return label ?? param;
      },
      overTime(compute, recipe) {
        const tracks = Object.keys(declared).map((name) => ({ name, track: trackOf(name) }));
        // Appearance and file paths do not affect the simulation, so they are left out of the track's signature.
        const sources = tracks
          .filter(({ name }) => !keepsBake(declared[name]) && declared[name].kind !== 'asset')
          .map(({ track }) => track);
        return derive([node.type, recipe], sources, (time) =>
          compute(Object.fromEntries(tracks.map(({ name, track }) => [name, track.at(time)]))),
        );
      },
      readFile: async (path) => {
        this.fileStamps.set(path, await this.assets.stamp(path));
        return this.assets.read(path);
      },
    };
  }

  async areCurrent(setup: Setup, settings: SettingValues): Promise<boolean> {
    for (const { node, param, label } of this.labels) if (this.labelOf(setup, node, param) !== label) return false;
    for (const [name, value] of this.settings) if (settings[name] !== value) return false;
    for (const [path, stamp] of this.fileStamps) if ((await this.assets.stamp(path)) !== stamp) return false;
    return true;
  }

  private labelOf({ nodes }: Setup, name: string, param: string): string | undefined {
    const node = nodes.find((candidate) => candidate.name === name);
    return node && paramsIn(this.registry, node)[param]?.label;
  }
}
