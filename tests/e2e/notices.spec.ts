import { expect } from '@playwright/test';
import { test, writeIn } from './fixtures';

/** A foot stamps on snow that lies on a slab. A stream starts half within the slab's edge, and falls for ever. */
function writeFootstep(folder: string) {
  const step = [
    { frame: 1, value: [0, 0, 0], ease: 'smooth' },
    { frame: 5, value: [0, -0.05, 0], ease: 'smooth' },
  ];
  const chains: [name: string, type: string, params?: object, keys?: object][][] = [
    [
      ['bed', 'box', { size: [0.2, 0.04, 0.16], center: [0, 0.02, 0] }],
      ['sample', 'sample'],
      ['snow', 'material', { model: 'snow', density: 200, youngsModulus: 5e4 }],
      ['emitter', 'emitter'],
    ],
    [
      ['tap', 'box', { size: [0.12, 0.02, 0.04], center: [0.15, -0.15, 0] }],
      ['sample2', 'sample'],
      ['sand', 'material'],
      ['stream', 'emitter', { mode: 'continuous', velocity: [0, -1, 0] }],
    ],
    [
      ['foot', 'box', { size: [0.14, 0.08, 0.1], center: [0, 0.09, 0] }],
      ['transform', 'transform', {}, { translate: step }],
      ['collider', 'collider'],
    ],
    [
      ['slab', 'box', { size: [0.3, 0.2, 0.3], center: [0, -0.1, 0] }],
      ['collider2', 'collider'],
    ],
    [['gravity', 'gravity']],
  ];
  const inputs = { sample: 'mesh', transform: 'mesh', collider: 'mesh', material: 'points', emitter: 'matter' };
  const feeds = { emitter: 'emitters', collider: 'colliders', gravity: 'forces' };
  const nodes = chains.flatMap((chain, row) =>
    chain.map(([name, type, params, keys], column) => ({
      name,
      type,
      params,
      keys,
      position: [220 * column, 80 * row],
    })),
  );
  const wires = chains.flatMap((chain) =>
    chain.map(([from, type], k) => {
      const [to, next] = chain[k + 1] ?? ['solver'];
      return { from, to, input: next ? inputs[next] : feeds[type] };
    }),
  );
  const solver = { name: 'solver', type: 'solver', position: [900, 80], params: { spacing: 0.02, quality: 'draft' } };
  const scene = { format: 'silt-scene', version: 1, timeline: { endFrame: 6 }, nodes: [...nodes, solver], wires };
  return writeIn(folder, 'footstep.silt', JSON.stringify(scene));
}

test('particles that a bake loses are counted, and crushed ones can be kept @chromium', async ({ launch, folder }) => {
  const scenePath = writeFootstep(folder);
  const artist = await launch({ scenePath });
  const notices = artist.inspector.getByRole('region', { name: 'Notices of the bake' });
  const particlesShown = async () => {
    await artist.scrubTo(6);
    return Number(/(\d+) particles/.exec(await artist.viewport.innerText())[1]);
  };
  await expect(notices).toHaveCount(0);
  await artist.button('Bake').click();
  await artist.expectBaked(6);
  await expect(notices).toContainText('Baked up to frame 6');
  const words = await notices.textContent();
  const crushed = Number(/Removed (\d+) particles that colliders left no room for/.exec(words)?.[1]);
  const remaining = await particlesShown();

  await test.step('the inspector, the Solver and the bake status tell of them, and nothing pops up', async () => {
    expect(crushed, words).toBeGreaterThan(0);
    expect(words).toMatch(/\d+ particles fell past every collider.*Left out \d+ particles that would have been born/);
    await expect(artist.node('solver')).toContainText(`${crushed} crushed`);
    await expect(artist.page.locator('.message')).toHaveCount(0);
    await artist.timeline.getByRole('button', { name: `${crushed} crushed` }).click();
    await expect(artist.field('Name')).toHaveValue('solver');
    await expect(notices).toHaveText(words);
  });

  await test.step('one click keeps the crushed ones', async () => {
    await artist.button('Keep them').click();
    await expect(artist.page.getByRole('combobox', { name: 'Crushed particles' })).toHaveValue('keep');
    await expect(notices).toHaveCount(0);
    await artist.button('Bake').click();
    await artist.expectBaked(6);
    await expect(notices).toContainText('Baked up to frame 6');
    await expect(notices).not.toContainText('Removed');
    expect(await particlesShown()).toBe(remaining + crushed);
  });

  await test.step('frames from the cache bring their counts, as far as the range goes', async () => {
    await artist.press('Control+z');
    await expect(notices).toHaveText(words);
    await artist.type('End', '2');
    await expect(notices).toContainText('Baked up to frame 2');
    await expect(notices).not.toContainText('Removed');
  });
});
