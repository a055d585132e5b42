/** Each shell has its own shader compiler, so the kernels that the other editor tests never reach are run here. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Locator } from '@playwright/test';
import { projectRoot } from '../support/shared';
import { test, writeIn } from './fixtures';

// The models' names are taken from their files, since Playwright cannot import the WGSL that the models import.
const MODELS = readFileSync(join(projectRoot, 'kernels/materials/all.ts'), 'utf8').match(/(?<=from '\.\/)[\w-]+/g);

/** A drop of every model falls into cloth that hangs between two rails. Whatever gets below is killed. */
function hammock() {
  const nodes = [];
  const wires = [];
  const add = (name: string, type: string, params = {}, inputs: Record<string, string> = {}) => {
    nodes.push({ name, type, params, position: [220 * (nodes.length % 8), 100 * (nodes.length >> 3)] });
    wires.push(...Object.entries(inputs).map(([input, from]) => ({ from, to: name, input })));
    return name;
  };
  const feed = (input: string, from: string) => wires.push({ from, to: 'solver', input });
  const drop = (name: string, model: string, center: number[]) => {
    const mesh = add(`${name}Box`, 'box', { size: [0.08, 0.08, 0.08], center });
    const points = add(`${name}Points`, 'sample', {}, { mesh });
    const matter = add(`${name}Matter`, 'material', { model, density: 300, youngsModulus: 1e4 }, { points });
    feed('emitters', add(name, 'emitter', {}, { matter }));
  };
  add('solver', 'solver', { spacing: 0.04, quality: 'draft' });
  for (const [k, model] of MODELS.entries()) {
    drop(`drop${k}`, model, [0.14 * ((k % 3) - 1), 0.56, 0.14 * (Math.floor(k / 3) - 1)]);
  }
  drop('outside', 'drucker-prager', [1, 0.4, 0]);
  const sheet = add('sheet', 'plane', { width: 0.8, depth: 0.8, center: [0, 0.5, 0] });
  feed('emitters', add('cloth', 'cloth', { density: 5 }, { mesh: sheet }));
  for (const side of [0, 1]) {
    const region = add(`rail${side}`, 'box', { size: [0.02, 0.02, 1], center: [0.8 * side - 0.4, 0.5, 0] });
    feed('forces', add(`pin${side}`, 'pin', {}, { region }));
  }
  const spike = add('spike', 'cone', { bottomRadius: 0.05, height: 0.2, center: [0.25, 0.38, 0] });
  feed('colliders', add('collider', 'collider', {}, { mesh: spike }));
  feed('forces', add('kill', 'kill', {}, { region: add('pit', 'box', { size: [4, 0.6, 4], center: [0, 0, 0] }) }));
  feed('forces', add('gravity', 'gravity'));
  return JSON.stringify({ format: 'silt-scene', version: 1, timeline: { endFrame: 8 }, nodes, wires });
}

test('cloth holds a drop of every material, and a drop beside it is killed', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeIn(folder, 'hammock.silt', hammock()) });
  const countIn = async (part: Locator) => Number(/(\d+) particles/.exec(await part.textContent())[1]);
  await artist.button('Bake').click();
  await artist.expectBaked(8);
  await artist.scrubTo(1);
  const held = (await countIn(artist.viewport)) - (await countIn(artist.node('outsidePoints')));
  await artist.scrubTo(8);
  expect(await countIn(artist.viewport)).toBe(held);
});
