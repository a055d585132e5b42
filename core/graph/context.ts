import { valueAtFrame } from '../animation/keys';
import { constant } from '../animation/track';
import type { Vec3 } from '../geometry/mesh';
import type { AssetReader } from '../host/contract';
import { solverNode } from '../nodes/solver';
import type { Scene, SceneNode } from '../scene/document';
import type { EvaluationContext, SceneSettings } from './definition';
import { rangeProblem } from './params';

/** A setting that cannot be had. The message is the name of the node at fault. */
export class Blocked extends Error {}

export type Settings = Record<keyof SceneSettings, number | Blocked>;

export function settingsOf(scene: Scene): Settings {
  const { fps, startFrame } = scene.timeline;
  const declared = solverNode.params.spacing;
  const solver = scene.nodes.find((node) => node.type === solverNode.type);
  const spacing = (solver?.params.spacing ?? declared.default) as number;
  return { fps, startFrame, spacing: solver && rangeProblem(declared, spacing) ? new Blocked(solver.name) : spacing };
}

/** What one evaluation of a node took from outside its parameters and inputs. */
export class Reads {
  private readonly settings = new Map<keyof SceneSettings, number>();
  private readonly fileStamps = new Map<string, string | null>();
  private nodeName?: string;

  constructor(private readonly assets: AssetReader) {}

  contextFor(node: SceneNode, settings: Settings, signal?: AbortSignal): EvaluationContext {
    const setting = (name: keyof SceneSettings): number => {
      const value = settings[name];
      if (value instanceof Blocked) throw value;
      this.settings.set(name, value);
      return value;
    };
    const keyedValues = (param: string): Vec3[] =>
      node.keys?.[param]?.map(({ value }) => value) ?? [node.params[param] as Vec3];
    return {
      signal,
      setting,
      keyedValues,
      nodeName: () => {
        this.nodeName = node.name;
        return node.name;
      },
      track(param) {
        const keys = node.keys?.[param] ?? [];
        if (keys.length < 2) return constant(keyedValues(param)[0]);
        const [fps, startFrame] = [setting('fps'), setting('startFrame')];
        return {
          at: (time) => valueAtFrame(keys, startFrame + time * fps),
          moving: true,
          signature: [keys, fps, startFrame],
        };
      },
      readFile: async (path) => {
        this.fileStamps.set(path, await this.assets.stamp(path));
        return this.assets.read(path);
      },
    };
  }

  async areCurrent(node: SceneNode, settings: Settings): Promise<boolean> {
    if (this.nodeName !== undefined && this.nodeName !== node.name) return false;
    for (const [name, value] of this.settings) if (settings[name] !== value) return false;
    for (const [path, stamp] of this.fileStamps) if ((await this.assets.stamp(path)) !== stamp) return false;
    return true;
  }
}
