import { expect } from '@playwright/test';
import { SOLVING } from './artist';
import { savedScene, test, WITH_BALL, writeSmallScene } from './fixtures';

test('values are keyed, retimed and shaped, and a late key keeps the frames before it @chromium', async ({
  launch,
  folder,
}) => {
  const scenePath = writeSmallScene(folder, WITH_BALL);
  const artist = await launch({ scenePath });
  const { page, playhead } = artist;
  const keysOf = async (name: string, param: string) => (await savedScene(artist, scenePath)).node(name).keys[param];
  await artist.type('Start', '1001');
  await artist.type('End', '1010');
  await artist.type('FPS', '50');

  await test.step('playing solves, and stops at the end when it does not loop', async () => {
    await artist.button('Loop').click();
    await artist.press('Space');
    await expect(playhead).toHaveAttribute('aria-valuenow', '1010', SOLVING);
    await expect(artist.button('Play')).toBeVisible();
    await artist.press('ArrowLeft');
    await expect(artist.field('Frame')).toHaveValue('1009');
  });

  await test.step('keys on a number', async () => {
    await artist.select('pusher');
    await artist.scrubTo(1007);
    await artist.button('Add key for Friction').click();
    await artist.scrubTo(1009);
    // Clicking elsewhere commits it, on the frame that it was typed on.
    await artist.field('Friction').fill('0.2');
    await artist.scrubTo(1010);
    await expect(playhead).toHaveAttribute('aria-valuetext', /7 of 10 baked, 3 stale/);
    await artist.type('Frame', '1008');
    await expect(artist.field('Friction')).toHaveValue('0.5');
  });

  await test.step('a key is dragged along the timeline, past another', async () => {
    const { width } = await playhead.boundingBox();
    await artist.drag(artist.button('Keys at frame 1009'), { x: -0.4 * width, y: 0 });
    expect((await keysOf('pusher', 'friction')).map(({ frame, value }) => [frame, value])).toEqual([
      [1005, 0.2],
      [1007, 0.8],
    ]);
    await artist.press('Control+z');
    await expect(artist.button('Keys at frame 1009')).toBeVisible();
  });

  await test.step('auto-key holds the old value at the start', async () => {
    await artist.button('Auto-key').click();
    await artist.select('ball');
    await artist.type('Centre Y', '0.5');
    expect((await keysOf('ball', 'center')).map(({ frame, value }) => [frame, value[1]])).toEqual([
      [1001, 0.08],
      [1008, 0.5],
    ]);
  });

  await test.step('between keys, typing one component leaves the others unrounded', async () => {
    await artist.scrubTo(1003);
    const shown = await artist.number('Centre Y');
    await artist.type('Centre Z', '0.1');
    const [, y] = (await keysOf('ball', 'center'))[1].value;
    expect(y).toBeCloseTo(shown, 2);
    expect(y).not.toBe(shown);
    await artist.press('Control+z');
  });

  await test.step('the curve editor drags, eases, adds and removes', async () => {
    await page.getByRole('tab', { name: 'Curves' }).click();
    const plot = page.getByRole('img', { name: 'The curves of Centre' });
    await artist.drag(artist.button('Key Y at frame 1008'), { x: (await plot.boundingBox()).width / 10, y: 30 });
    await artist.button('Key Y at frame 1001').click();
    await artist.choose('Interpolation', 'Hold');
    const [first, second] = await keysOf('ball', 'center');
    expect([first.ease, second.frame, second.value[0]]).toEqual(['hold', 1009, -0.3]);
    expect(second.value[1]).toBeLessThan(0.45);
    await plot.dblclick();
    await artist.button('Key X at frame 1009').click();
    await artist.press('Delete');
    expect((await keysOf('ball', 'center')).map(({ frame }) => frame)).toEqual([1001, 1005]);
  });
});

test('a collider is dragged through the sand as it solves, and the gesture stays as keys @chromium', async ({
  launch,
  folder,
}) => {
  const scenePath = writeSmallScene(folder, WITH_BALL);
  const artist = await launch({ scenePath });
  const { page, viewport } = artist;
  await page.setViewportSize({ width: 1280, height: 720 });
  await artist.select('pusher');
  await viewport.hover();
  await artist.settle();
  await artist.press('1', 'f', '[', '[', '[', '[', '[', '[');

  await artist.button('Live').click();
  await expect.poll(() => artist.frame(), SOLVING).toBeGreaterThan(5);
  await artist.dragBetween(await artist.inViewport(), await artist.inViewport(260, 0));
  const released = await artist.frame();
  await expect.poll(() => artist.frame(), SOLVING).toBeGreaterThan(released + 8);
  await artist.button('Keep keys').click();
  await expect(artist.button('Bake')).toBeVisible();

  const { node, timeline } = await savedScene(artist, scenePath);
  const keys = node('ball').keys.center;
  expect(keys[0]).toMatchObject({ value: [-0.3, 0.08, 0], ease: 'linear' });
  expect(keys[0].frame).toBeGreaterThan(5);
  expect(keys.at(-1).value[0]).toBeGreaterThan(0.1);
  // What was solved live is the bake of those keys.
  await expect(artist.playhead).toHaveAttribute(
    'aria-valuetext',
    new RegExp(`, (${timeline.endFrame}|${timeline.endFrame - 1}) of `),
  );
  await artist.press('Escape');
  const sandAt = async (at: number) => {
    await artist.scrubTo(at);
    return (await artist.find(await artist.pixels(), 'sand')).x;
  };
  expect((await sandAt(keys.at(-1).frame)) - (await sandAt(keys[0].frame))).toBeGreaterThan(10);

  await artist.press('Control+z');
  await expect(artist.playhead).toHaveAttribute('aria-valuemax', '4');
});
