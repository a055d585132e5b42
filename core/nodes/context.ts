import type { Keyable } from '../animation/keys';
import { constant, derive, keyed, type Track } from '../animation/track';
import { isLook, type Param, type ParamValue, rangeProblem } from '../graph/params';
import { findNode, findSolver, type Scene, type SceneNode } from '../scene/document';
import type { AssetReader } from '../storage/assets';
import { definitionOf } from '.';
import type { EvaluationContext, SceneSettings } from './definition';
import { solverNode } from './solver';

/** A setting that cannot be had. The message is the name of the node at fault. */
export class Blocked extends Error {}

export type Settings = Record<keyof SceneSettings, number | Blocked>;

export function settingsOf(scene: Scene): Settings {
  const { fps, startFrame } = scene.timeline;
  const declared = solverNode.params.spacing;
  const solver = findSolver(scene);
  const spacing = (solver?.params.spacing ?? declared.default) as number;
  return { fps, startFrame, spacing: solver && rangeProblem(declared, spacing) ? new Blocked(solver.name) : spacing };
}

function isHidden({ wires }: Scene, node: SceneNode, { appliesWhen, unlessWired }: Param): boolean {
  return (
    appliesWhen?.(node.params) === false || wires.some(({ to, input }) => to === node.name && input === unlessWired)
  );
}

/** What one evaluation of a node took from outside its parameters and inputs. */
export class Reads {
  private readonly settings = new Map<keyof SceneSettings, number>();
  private readonly fileStamps = new Map<string, string | null>();
  private readonly nodeTypes = new Map<string, string>();
  /** True if the result holds the node's name. */
  hasName = false;

  constructor(private readonly assets: AssetReader) {}

  contextFor(
    scene: Scene,
    node: SceneNode,
    settings: Settings,
    signal?: AbortSignal,
  ): Omit<EvaluationContext, 'offer'> {
    const setting = (name: keyof SceneSettings): number => {
      const value = settings[name];
      if (value instanceof Blocked) throw value;
      this.settings.set(name, value);
      return value;
    };
    const keyedValues = (param: string): Keyable[] =>
      node.keys?.[param]?.map(({ value }) => value) ?? [node.params[param] as Keyable];
    const declared = definitionOf(node.type).params;
    const trackOf = (param: string): Track<ParamValue> => {
      // Whatever a hidden parameter holds, or however it is keyed, must reach neither the result nor its signature.
      if (isHidden(scene, node, declared[param])) return constant(declared[param].default);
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
        const { type } = findNode(scene, name);
        this.nodeTypes.set(name, type);
        return definitionOf(type).params[param].label;
      },
      overTime(compute, recipe) {
        const tracks = Object.keys(declared).map((name) => ({ name, track: trackOf(name) }));
        // Neither looks nor the place of a file decide a track, so they stay out of its signature.
        const sources = tracks
          .filter(({ name }) => !isLook(declared[name]) && declared[name].kind !== 'asset')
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

  async areCurrent(scene: Scene, settings: Settings): Promise<boolean> {
    for (const [name, type] of this.nodeTypes) if (findNode(scene, name).type !== type) return false;
    for (const [name, value] of this.settings) if (settings[name] !== value) return false;
    for (const [path, stamp] of this.fileStamps) if ((await this.assets.stamp(path)) !== stamp) return false;
    return true;
  }
}
