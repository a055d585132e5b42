import { offeredOptions, type Param, type ParamValues } from '../../graph/params';
import type { SceneNode } from '../../graph/setup';
import { definitionOf, paramsOf } from '..';
import { sweepableParams } from './target';

export function applicableParams(node: SceneNode): [string, Param][] {
  return sweepableParams(paramsOf(node)).filter(([, { appliesWhen }]) => appliesWhen?.(node.params) !== false);
}

/** The values of a Wedge node that give a first sweep of a parameter, around what it is now. */
export function firstSweepOf(target: SceneNode, wanted?: string): ParamValues {
  const all = new Map(applicableParams(target));
  const numeric = [...all].find(([, { kind }]) => kind === 'number')?.[0];
  const parameter =
    wanted ??
    definitionOf(target.type).sweepFirst?.find((name) => all.has(name) && target.params[name] !== 0) ??
    numeric ??
    [...all.keys()][0] ??
    '';
  const [param, value] = [all.get(parameter), target.params[parameter]];
  const chosen = { node: target.name, parameter, component: param?.kind === 'vector' ? 'y' : 'all' };
  if (!param || !('soft' in param)) {
    const listed =
      param?.kind === 'choice'
        ? offeredOptions(param, value).map(([option]) => option)
        : param?.kind === 'toggle'
          ? [false, true]
          : [value];
    return { ...chosen, mode: 'list', values: listed.join(', ') };
  }
  const now = Array.isArray(value) ? value[1] : Number(value);
  const [low, high] = [Math.min(param.soft[0], now), Math.max(param.soft[1], now)];
  const factors = param.logarithmic ? [0.5, 2] : [0.6, 1.4];
  const around = factors.map((factor) => Number(Math.min(Math.max(now * factor, low), high).toPrecision(3)));
  const [from, to] = now ? around : param.soft;
  return { ...chosen, mode: 'range', from, to, logarithmic: Boolean(param.logarithmic) };
}
