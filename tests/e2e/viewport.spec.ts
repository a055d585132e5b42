import { join } from 'node:path';
import { expect } from '@playwright/test';
import { savedScene, test, WITH_BALL, writeIn, writeSmallScene } from './fixtures';

test('the camera moves, a click selects, and gizmos place things @chromium', async ({ launch, folder }) => {
  const scenePath = writeSmallScene(folder, WITH_BALL);
  const artist = await launch({ scenePath });
  const { page, viewport } = artist;
  await page.setViewportSize({ width: 1280, height: 720 });
  const dragIn = async (from: number[], to: number[], button?: 'right') =>
    artist.dragBetween(await artist.inViewport(...from), await artist.inViewport(...to), button);
  /** Looks at the selection from the front, which puts its gizmo in the middle. */
  const faceSelection = async () => {
    await viewport.hover();
    await artist.settle();
    await artist.press('1', 'f');
    await artist.settle();
  };

  await test.step('orbit, pan, zoom and axis views', async () => {
    await artist.expectRedraw(() => dragIn([150, -80], [230, -70]));
    await artist.expectRedraw(() => dragIn([150, -80], [190, -70], 'right'));
    await artist.expectRedraw(() => page.mouse.wheel(0, 600));
    await artist.button('Y: Top view').click();
    await expect(viewport).toContainText('· Top');
    await dragIn([150, -80], [150, -140]);
    await expect(viewport).not.toContainText('· Top');
  });

  await test.step('a click on the sand selects its emitter, and one on nothing clears that', async () => {
    await artist.select('emitter');
    await faceSelection();
    await artist.press('Escape');
    await viewport.click();
    await expect(artist.field('Name')).toHaveValue('emitter');
    await viewport.click({ position: { x: 80, y: 60 } });
    await expect(artist.field('Name')).toHaveCount(0);
  });

  await test.step("an emitter's velocity is an arrow", async () => {
    await artist.select('emitter');
    expect(await artist.count('arrow')).toBe(0);
    await artist.type('Velocity X', '1');
    await expect.poll(() => artist.count('arrow')).toBeGreaterThan(50);
  });

  await test.step('moving snaps, and is one undo step', async () => {
    await artist.select('pusher');
    await faceSelection();
    await artist.button('Snap').click();
    await dragIn([50, 0], [173, 30]);
    const [x, y, z] = (await savedScene(artist, scenePath)).node('ball').params.center;
    expect(x).toBeGreaterThan(-0.28);
    expect([Number(x.toFixed(2)), y, z]).toEqual([x, 0.08, 0]);
    await artist.press('Control+z');
    expect((await savedScene(artist, scenePath)).node('ball').params.center).toEqual([-0.3, 0.08, 0]);
  });

  await test.step('rotating and scaling bring in a Transform', async () => {
    await artist.press('e');
    await artist.settle();
    await dragIn([40, -40], [-10, -70]);
    await artist.press('r');
    await artist.settle();
    await dragIn([3, 0], [5, 0]);
    const { node, wires } = await savedScene(artist, scenePath);
    const { rotate, scale } = node('transform').params;
    expect(wires).toContainEqual({ from: 'transform', to: 'pusher', input: 'mesh' });
    expect(Math.abs(rotate[2])).toBeGreaterThan(0);
    expect(Math.abs(rotate[2]) % 15).toBe(0);
    expect(scale[0]).toBeGreaterThan(1);
  });

  await test.step('a force has a gizmo too', async () => {
    await artist.addNode('vortex');
    await artist.type('Centre X', '-0.3');
    await artist.type('Centre Y', '0.08');
    await artist.button('Move Tool').click();
    await artist.settle();
    await dragIn([0, -50], [0, -120]);
    expect(await artist.number('Centre Y')).toBeGreaterThan(0.09);
  });
});

test('the viewport colours, smooths, clips and thins, and rests when nothing changes @chromium', async ({
  launch,
  folder,
}) => {
  const corners = ['0 0 0', '0.3 0 0', '0 0.3 0', '0 0 0.3'].map((place) => `v ${place} 0 0.1 1`);
  const path = writeIn(folder, 'blue.obj', `${corners.join('\n')}\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n`);
  const nodes = [...WITH_BALL.nodes, ['blue', 'meshFile', 0, 1, { path }], ['skin', 'surface', 5, 2]];
  const wires = [...WITH_BALL.wires, ['solver', 'skin', 'simulation']];
  const artist = await launch({ scenePath: writeSmallScene(folder, { nodes, wires }) });
  const { page, viewport } = artist;
  await page.setViewportSize({ width: 1280, height: 720 });
  await artist.button('Bake').click();
  await artist.expectBaked(4);
  await artist.scrubTo(4);

  await test.step('each quantity has a legend', async () => {
    await artist.choose('Colour by', 'Speed');
    await expect(viewport.getByRole('group', { name: 'Legend' })).toContainText('Speed m/s');
    // Three frames of falling reach 1.23 m/s.
    await expect(artist.field('Top of the legend')).toHaveValue('1.5');
    await artist.type('Top of the legend', '5');
    await expect.poll(() => artist.count('blue')).toBeGreaterThan(1000);
    await artist.choose('Colour by', 'Age');
    await expect(artist.field('Top of the legend')).toHaveValue('0.15');
    for (const name of ['Stress', 'Plastic strain']) {
      await artist.choose('Colour by', name);
      await expect(viewport.getByRole('group', { name: 'Legend' })).toContainText(name);
    }
    await artist.choose('Colour by', 'Material');
  });

  await test.step('clipping, see-through colliders and the Surface node', async () => {
    const whole = await artist.count('sand');
    await artist.button('Clipping Plane').click();
    await page.getByLabel('Clipping slider').click({ position: { x: 4, y: 10 } });
    await expect.poll(() => artist.count('sand')).toBeLessThan(whole / 20);
    await artist.button('Clipping Plane').click();
    await artist.expectRedraw(() => artist.button('See-Through Colliders').click());
    await artist.expectRedraw(() => artist.select('skin'));
    await artist.withFile(join(folder, 'plain.abc'), () => artist.press('Control+e'));
    await expect(page.getByRole('status').filter({ hasText: 'leaves out skin' })).toBeVisible();
  });

  await test.step("a mesh's own colours, and a liquid's surface", async () => {
    await artist.scrubTo(1);
    await artist.drag(artist.output('blue'), artist.input('sample', 'mesh'));
    await artist.select('material');
    expect(await artist.count('blue')).toBeLessThan(400);
    await artist.choose('Colour by', 'Mesh colour');
    await expect.poll(() => artist.count('blue')).toBeGreaterThan(1000);
    await artist.choose('Preset', 'Honey');
    await expect(artist.node('material')).toContainText('Honey');
    await artist.expectRedraw(() => artist.button('Smooth Liquids').click());
  });

  await test.step('it draws nothing while idle, and fewer particles while the camera moves', async () => {
    await artist.select('solver');
    await artist.type('Spacing', '5 mm');
    await expect(viewport).toContainText(/3\d,\d{3} particles/);
    await artist.settle();
    const drawn = await page.evaluateHandle(() => {
      const points: number[] = [];
      const { prototype } = WebGL2RenderingContext;
      for (const [name, place] of [
        ['drawArrays', 2],
        ['drawElements', 1],
      ]) {
        const draw = prototype[name];
        prototype[name] = function (...values) {
          points.push(values[0] === this.POINTS ? values[place] : 0);
          draw.apply(this, values);
        };
      }
      return points;
    });
    await artist.graph.hover();
    await artist.timeline.hover();
    await page.evaluate(async () => {
      for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
    });
    expect(await drawn.jsonValue()).toEqual([]);
    await artist.drag(viewport, { x: 60, y: 0 });
    await artist.settle();
    const counts = (await drawn.jsonValue()).filter(Boolean);
    expect(counts[0]).toBeLessThan(0.6 * counts.at(-1));
  });
});

test('material does not show through what holds it @chromium', async ({ launch, folder }) => {
  const nodes = [
    ['sheet', 'plane', 0, 1, { width: 1, depth: 0.8, center: [0, 0, 0] }],
    ['upright', 'transform', 1, 1, { rotate: [90, 0, 0], translate: [0.1, 0.3, 0.1] }],
    ['wall', 'collider', 2, 1],
  ];
  const wires = [
    ['sheet', 'upright', 'mesh'],
    ['upright', 'wall', 'mesh'],
    ['wall', 'solver', 'colliders'],
  ];
  const artist = await launch({ scenePath: writeSmallScene(folder, { nodes, wires }) });
  await artist.select('material');
  for (const [preset, color] of [
    ['Dry sand', 'sand'],
    ['Paint', 'blue'],
  ] as const) {
    await artist.choose('Preset', preset);
    await artist.select('solver');
    await artist.button('Bake').click();
    await artist.expectBaked(4);
    await artist.scrubTo(4);
    await artist.settle();
    expect(await artist.count(color)).toBe(0);
    await artist.button('See-Through Colliders').click();
    await expect.poll(() => artist.count(color)).toBeGreaterThan(1000);
    await artist.button('See-Through Colliders').click();
    await artist.select('material');
  }
});
