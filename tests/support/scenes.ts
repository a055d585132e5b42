import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulationOf } from '../../core/jobs/simulation';
import { definitionOf } from '../../core/nodes';
import { Evaluator } from '../../core/nodes/evaluator';
import { EMPTY_SCENE, findNode, type Scene } from '../../core/scene/document';
import { addNode, connect, setKeys, setParams, uniqueName } from '../../core/scene/edits';
import { parseScene } from '../../core/scene/file';
import { diskAssets } from '../../main/disk/read';
import { projectRoot } from './shared';

export type Overrides = Record<string, Record<string, unknown>>;

export function presetValues(label: string) {
  return definitionOf('material').presets.find((preset) => preset.label === label).values;
}

export function withOverrides(scene: Scene, overrides: Overrides) {
  return Object.entries(overrides).reduce((result, [name, values]) => setParams(result, name, values), scene);
}

const sceneIn = (folder: string, name: string, overrides: Overrides) =>
  withOverrides(parseScene(name, readFileSync(join(projectRoot, folder, `${name}.silt`), 'utf8')), overrides);

/** `name` is a path under samples, without the extension. */
export const sampleScene = (name: string, overrides: Overrides = {}) => sceneIn('samples', name, overrides);

/** One of the ordinary shots in tests/fixtures/shots. */
export const shotScene = (name: string, overrides: Overrides = {}) => sceneIn('tests/fixtures/shots', name, overrides);

export const evaluate = (scene: Scene) => new Evaluator(diskAssets).evaluate(scene);

export async function simulationFor(scene: Scene) {
  return simulationOf(scene, await evaluate(scene));
}

/** Builds a scene around a Solver. Each call returns a node's name, and wires go into the first input that fits. */
export class SceneBuilder {
  scene = EMPTY_SCENE;

  constructor(solver: Record<string, unknown> = {}) {
    this.node('solver', { spacing: 0.02, ...solver });
  }

  node(type: string, params: Record<string, unknown> = {}, ...sources: string[]) {
    const name = uniqueName(this.scene, type);
    // In rows, so that a scene that is written out can be opened and read.
    const count = this.scene.nodes.length;
    const position = [220 * (count % 6), 160 * Math.floor(count / 6)] as const;
    this.scene = addNode(this.scene, { name, type, position, params });
    for (const source of sources) this.wire(source, name);
    return name;
  }

  /** Adds a node and wires it into the Solver. */
  feed(type: string, params: Record<string, unknown> = {}, ...sources: string[]) {
    const name = this.node(type, params, ...sources);
    this.wire(name, 'solver');
    return name;
  }

  body(mesh: string, preset = 'Dry sand', emitter: Record<string, unknown> = {}) {
    return this.feed('emitter', emitter, this.node('material', presetValues(preset), this.node('sample', {}, mesh)));
  }

  /** A Transform that goes steadily through these values, given by frame. */
  animate(mesh: string, param: string, values: Record<number, number[]>) {
    const name = this.node('transform', {}, mesh);
    const keys = Object.entries(values).map(([frame, value]) => ({ frame: Number(frame), value, ease: 'linear' }));
    this.scene = setKeys(this.scene, name, param, keys);
    return name;
  }

  private wire(from: string, to: string) {
    const { output } = definitionOf(findNode(this.scene, from).type);
    const [input] = Object.entries(definitionOf(findNode(this.scene, to).type).inputs).find(
      ([, { type }]) => type === output,
    );
    this.scene = connect(this.scene, { from, to, input });
  }
}
