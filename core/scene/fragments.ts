/** Parts of a scene, for the clipboard. A fragment is itself a scene. */
import type { Scene } from './document';
import { connect, uniqueName, withReferencesRenamed } from './edits';

export function fragmentOf(scene: Scene, names: readonly string[], backdrops: readonly number[] = []): Scene {
  return {
    timeline: scene.timeline,
    nodes: scene.nodes.filter(({ name }) => names.includes(name)),
    wires: scene.wires.filter(({ from, to }) => names.includes(from) && names.includes(to)),
    backdrops: scene.backdrops?.filter((_, index) => backdrops.includes(index)),
  };
}

export interface Pasted {
  scene: Scene;
  /** What each node of the fragment is called now. */
  names: Map<string, string>;
}

export function paste(target: Scene, fragment: Scene, [right, down]: readonly [number, number]): Pasted {
  const moved = <Item extends { position: readonly [number, number] }>(item: Item): Item => ({
    ...item,
    position: [item.position[0] + right, item.position[1] + down],
  });
  const names = new Map<string, string>();
  let scene = target;
  for (const node of fragment.nodes) {
    const isTaken = uniqueName(scene, node.name) !== node.name;
    const name = isTaken ? uniqueName(scene, node.name.replace(/(?<=\D)\d+$/, '')) : node.name;
    names.set(node.name, name);
    scene = { ...scene, nodes: [...scene.nodes, { ...moved(node), name }] };
  }
  const renamed = (name: string): string => names.get(name) ?? name;
  scene = {
    ...scene,
    nodes: scene.nodes.map((node, k) => (k < target.nodes.length ? node : withReferencesRenamed(node, renamed))),
  };
  for (const { from, to, input } of fragment.wires)
    scene = connect(scene, { from: renamed(from), to: renamed(to), input });
  const backdrops = fragment.backdrops?.map(moved) ?? [];
  return {
    names,
    scene: backdrops.length > 0 ? { ...scene, backdrops: [...(scene.backdrops ?? []), ...backdrops] } : scene,
  };
}

/** Pastes a fragment, and gives the copies the same inputs as their originals have. */
export function duplicate(target: Scene, fragment: Scene, offset: readonly [number, number]): Pasted {
  const { scene, names } = paste(target, fragment, offset);
  const feeds = target.wires.filter(({ from, to }) => names.has(to) && !names.has(from));
  return { names, scene: feeds.reduce((now, wire) => connect(now, { ...wire, to: names.get(wire.to) ?? '' }), scene) };
}
