import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { rangeProblem } from '../../core/graph/params';
import { simulationOf } from '../../core/jobs/simulation';
import { NODE_DEFINITIONS } from '../../core/nodes';
import { Evaluator, requireOutput } from '../../core/nodes/evaluator';
import { moveNode, setParams } from '../../core/scene/edits';
import { diskAssets } from '../../main/disk/read';
import { temporaryFolder } from '../support/folders';
import { evaluate, presetValues, SceneBuilder, simulationFor } from '../support/scenes';
import { CUBE_OBJ } from '../support/small-scene';

function sandScene(type = 'box', params = {}) {
  const build = new SceneBuilder({ spacing: 0.1 });
  build.body(build.node(type, params));
  build.feed('collider');
  build.node('export', {}, 'solver');
  return build;
}

describe('evaluation', () => {
  test('runs only what is downstream of an edit', async () => {
    const evaluator = new Evaluator(diskAssets);
    const { scene } = sandScene();
    const rerun = async (edited) => {
      await evaluator.evaluate(scene);
      return (await evaluator.evaluate(edited)).evaluated;
    };
    expect(await rerun(moveNode(scene, 'box', [5, 5]))).toEqual([]);
    expect(await rerun(setParams(scene, 'export', { path: 'a.abc' }))).toEqual(['export']);
    expect(await rerun(setParams(scene, 'collider', { friction: 0 }))).toEqual(['collider', 'solver', 'export']);
    expect(await rerun(setParams(scene, 'material', { density: 9 }))).toEqual([
      'material',
      'emitter',
      'solver',
      'export',
    ]);
    expect((await evaluator.evaluate(scene)).evaluated).toEqual([]);
    expect(await rerun(setParams(scene, 'solver', { iterations: 9 }))).toEqual(['solver', 'export']);
    expect(await rerun(setParams(scene, 'solver', { spacing: 0.09 }))).toEqual([
      'sample',
      'material',
      'emitter',
      'solver',
      'export',
    ]);
  });

  test('notices a mesh file that appears or changes', async () => {
    const path = join(temporaryFolder(), 'cube.obj');
    const evaluator = new Evaluator(diskAssets);
    const { scene } = sandScene('meshFile', { path });
    const result = async () => (await evaluator.evaluate(scene)).results.get('meshFile');
    expect(await result()).toMatchObject({ state: 'failed', message: expect.stringContaining('cube.obj') });
    writeFileSync(path, CUBE_OBJ);
    expect(await result()).toMatchObject({ summary: '0.2 × 0.2 × 0.2 m' });
    writeFileSync(path, CUBE_OBJ.replaceAll('v 0.2', 'v 0.45'));
    expect(await result()).toMatchObject({ summary: '0.45 × 0.2 × 0.2 m' });
  });

  test('puts a failure on the node at fault, and has the rest wait for it', async () => {
    const evaluation = await evaluate(sandScene('plane').scene);
    expect(evaluation.results.get('export')).toEqual({ state: 'blocked', cause: 'sample' });
    expect(evaluation.results.get('collider').state).toBe('done');
    expect(() => requireOutput(evaluation, 'export')).toThrow(/^Node "sample": The mesh encloses no volume/);
  });

  test('refuses a second Solver', async () => {
    const build = sandScene();
    build.node('solver', {}, 'emitter');
    expect((await evaluate(build.scene)).results.get('solver2').message).toContain('one Solver');
  });

  test('takes the spacing and the simulation from the Solver that is not bypassed', async () => {
    const build = sandScene();
    build.node('solver', { spacing: 0.08 }, 'emitter');
    const nodes = build.scene.nodes.map((node) => (node.name === 'solver' ? { ...node, bypassed: true } : node));
    const { plan } = await simulationFor({ ...build.scene, nodes });
    expect([plan.world.spacing, plan.world.particles.restVolumes[0] < 0.09 ** 3]).toEqual([0.08, true]);
  });

  test('remembers twin nodes, each under its own name', async () => {
    const build = sandScene();
    build.feed('emitter', { startFrame: 9 }, build.node('material', presetValues('Dry sand'), 'sample'));
    const evaluator = new Evaluator(diskAssets);
    await evaluator.evaluate(build.scene);
    const again = await evaluator.evaluate(build.scene);
    expect(again.evaluated).toEqual([]);
    expect(simulationOf(build.scene, again).nodeNames.materials).toEqual(['material', 'material2']);
  });

  test('that is abandoned leaves nothing behind', async () => {
    const evaluator = new Evaluator(diskAssets);
    const scene = setParams(sandScene().scene, 'solver', { spacing: 0.012 });
    const controller = new AbortController();
    const abandoned = evaluator.evaluate(scene, { signal: controller.signal });
    setTimeout(() => controller.abort(new Error('stale')));
    await expect(abandoned).rejects.toThrow('stale');
    expect((await evaluator.evaluate(scene)).results.get('solver').state).toBe('done');
  });
});

test.each(NODE_DEFINITIONS.map((definition) => [definition.type, definition]))(
  '%s declares legal defaults and presets',
  (_type, { params, presets = [] }) => {
    for (const [name, param] of Object.entries(params))
      expect(rangeProblem(param, param.default), name).toBeUndefined();
    for (const { label, values } of presets) {
      for (const [name, value] of Object.entries(values))
        expect(rangeProblem(params[name], value), `${label} ${name}`).toBeUndefined();
    }
    expect(Object.values(params).every(({ help }) => help.endsWith('.'))).toBe(true);
  },
);
