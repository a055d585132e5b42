import { createContext, useContext } from 'react';
import type { Offer } from '../../core/graph/node-type';
import type { NumberRange, Param, ParamValue } from '../../core/graph/params';
import { paramsOf } from '../../core/nodes';
import type { SceneNode } from '../../core/scene/document';
import { overwriteParams, paramAt, withDependentValues } from '../../core/scene/keying';
import { toggleKey, withValue } from '../actions/keys';
import { edit, useDocument } from '../state/document';
import { usePlayback, useSimulation } from '../state/simulation';

export const InspectedNode = createContext<SceneNode | null>(null);

/** The values that resetting goes back to, where they are a preset's and not the declared defaults. */
export const BaseValues = createContext<Record<string, ParamValue>>({});

/** Ranges and units that replace a parameter's own, as a Wedge node's From and To take those of the swept parameter. */
export const BorrowedRanges = createContext<Record<string, Partial<NumberRange>>>({});

export interface Binding<Kind extends Param['kind'] = Param['kind'], Value = ParamValue> {
  param: Param & { kind: Kind };
  /** Its value at the playhead, if it has keys. */
  value: Value;
  set(value: Value): void;
  keying: 'none' | 'between' | 'onKey';
  toggleKey(): void;
  /** Absent while the parameter is at its default. */
  reset?(): void;
}

/** Joins a control to a parameter of the inspected node. */
export function useBinding<Kind extends Param['kind'], Value extends ParamValue>(name: string): Binding<Kind, Value> {
  const node = useContext(InspectedNode) as SceneNode;
  const param = { ...paramsOf(node)[name], ...useContext(BorrowedRanges)[name] } as Param & {
    kind: Kind;
  };
  const usual = useContext(BaseValues)[name] ?? param.default;
  const channel = { node: node.name, param: name };
  const keys = node.keys?.[name];
  const startFrame = useDocument(({ history }) => history.scene.timeline.startFrame);
  // Only a keyframed control follows the playhead.
  const frame = startFrame + usePlayback(({ index }) => (keys ? index : 0));
  const value = paramAt(node, name, frame) as Value;
  const isBetween = keys && !keys.some((key) => key.frame === frame);
  const isUsual = !keys && JSON.stringify(value) === JSON.stringify(usual);
  return {
    param,
    value,
    keying: isBetween ? 'between' : keys ? 'onKey' : 'none',
    set: (next) => edit(`Set ${param.label}`, (scene) => withDependentValues(withValue(scene, channel, next), channel)),
    toggleKey: () => toggleKey(channel),
    reset: isUsual
      ? undefined
      : () => edit(`Reset ${param.label}`, (scene) => overwriteParams(scene, node.name, { [name]: usual })),
  };
}

/** What the inspected node, when it was last evaluated, offered for one of its parameters. */
export function useOffer(name: string): Offer | undefined {
  const node = useContext(InspectedNode) as SceneNode;
  const report = useSimulation(({ nodes }) => nodes.get(node.name));
  return report && 'offers' in report ? report.offers?.[name] : undefined;
}
