import { createContext, useContext } from 'react';
import { type Key, valueAtFrame } from '../../core/animation/keys';
import type { Vec3 } from '../../core/geometry/mesh';
import type { Param, ParamValue } from '../../core/graph/params';
import { definitionOf } from '../../core/nodes';
import type { SceneNode } from '../../core/scene/document';
import { setKeys, setParams } from '../../core/scene/edits';
import { edit, useDocument } from '../state/document';
import { usePlayback } from '../state/simulation';

export const InspectedNode = createContext<SceneNode | null>(null);

export interface Binding<Kind extends Param['kind'], Value> {
  param: Param & { kind: Kind };
  /** At the playhead, if it has keys. */
  value: Value;
  set(value: Value): void;
  keying: 'none' | 'between' | 'onKey';
  toggleKey(): void;
}

/** Joins a control to a parameter of the inspected node. Setting a keyframed one sets its key at the playhead. */
export function useBinding<Kind extends Param['kind'], Value extends ParamValue>(name: string): Binding<Kind, Value> {
  const node = useContext(InspectedNode) as SceneNode;
  const param = definitionOf(node.type).params[name] as Param & { kind: Kind };
  const keys = node.keys?.[name] ?? [];
  const startFrame = useDocument(({ history }) => history.scene.timeline.startFrame);
  // Only a keyframed control follows the playhead.
  const frame = startFrame + usePlayback(({ index }) => (keys.length > 0 ? index : 0));
  const value = (keys.length > 0 ? valueAtFrame(keys, frame) : node.params[name]) as Value;
  const here = keys.find((key) => key.frame === frame);
  const keyOf = (keyed: Value): Key => ({
    frame: startFrame + usePlayback.getState().index,
    value: keyed as Vec3,
    ease: here?.ease ?? 'smooth',
  });
  return {
    param,
    value,
    keying: here ? 'onKey' : keys.length > 0 ? 'between' : 'none',
    set: (next) =>
      edit(`Set ${param.label}`, (scene) =>
        keys.length > 0
          ? setKeys(scene, node.name, name, [...keys, keyOf(next)])
          : setParams(scene, node.name, { [name]: next }),
      ),
    toggleKey: () =>
      edit(here ? 'Remove Key' : 'Add Key', (scene) => {
        const changed = here ? keys.filter((key) => key !== here) : [...keys, keyOf(value)];
        // Removing the last key leaves the value where it was.
        return setParams(
          setKeys(scene, node.name, name, changed),
          node.name,
          changed.length > 0 ? {} : { [name]: value },
        );
      }),
  };
}
