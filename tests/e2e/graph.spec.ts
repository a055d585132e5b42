import { expect } from '@playwright/test';
import { savedScene, test, writeSmallScene } from './fixtures';

test('nodes are added in sight and apart, renamed, moved and unwired @chromium', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder) });
  const { page, graph } = artist;

  await test.step('a drag is one step, even if a key is pressed in the middle', async () => {
    const before = await artist.node('gravity').boundingBox();
    const place = () => artist.node('gravity').evaluate(({ style }) => style.transform);
    const start = await place();
    await artist.node('gravity').hover();
    await page.mouse.down();
    await page.mouse.move(before.x - 40, before.y + 20, { steps: 3 });
    await page.keyboard.press('Shift');
    await page.mouse.move(before.x - 120, before.y + 20, { steps: 3 });
    await page.mouse.up();
    await expect.poll(place).not.toBe(start);
    await artist.menu('Edit', 'Undo Move');
    await expect.poll(place).toBe(start);
    await expect(page).toHaveTitle('small.silt – Silt');
  });

  await test.step('a wire is deleted, and undo inside a field leaves the scene alone', async () => {
    const wire = artist.wires.and(page.locator('[data-id*="gravity"]'));
    const { x, y, width, height } = await wire.boundingBox();
    await page.mouse.click(x + width / 2, y + height / 2);
    await page.keyboard.press('Delete');
    await expect(wire).toHaveCount(0);

    await artist.node('material').dblclick();
    const name = artist.field('Name');
    await expect(name).toBeFocused();
    await page.keyboard.type('x');
    await page.keyboard.press('Control+z');
    await expect(name).toHaveValue('material');
    await expect(wire).toHaveCount(0);
    await page.keyboard.press('Escape');
  });

  await test.step('F2 renames, but not to a name that is taken', async () => {
    await artist.select('gravity');
    await page.keyboard.press('F2');
    await page.keyboard.type('solver\n');
    await expect(page.getByRole('alert')).toContainText('already a node named "solver"');
    await expect(artist.field('Name')).toHaveValue('gravity');
  });

  await test.step('new nodes cover no other, and come into view at a legible size', async () => {
    for (const type of ['wind', 'transform', 'merge', 'vortex', 'torus']) {
      await graph.click({ button: 'right', position: { x: 8, y: 8 } });
      await artist.pickNode(type);
      await expect(artist.node(type)).toBeInViewport({ ratio: 0.99 });
      expect((await artist.node(type).boundingBox()).width).toBeGreaterThan(85);
    }
    const overlaps = await graph.locator('.react-flow__node').evaluateAll((nodes) => {
      const boxes = nodes.map((node) => node.getBoundingClientRect());
      const meet = (a: DOMRect, b: DOMRect) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return boxes.filter((box, index) => boxes.slice(0, index).some((other) => meet(box, other))).length;
    });
    expect(overlaps).toBe(0);
  });
});

test('nodes are spliced, bypassed, boxed, copied, framed and tidied @chromium', async ({ launch, folder }) => {
  const scenePath = writeSmallScene(folder, { nodes: [['lift', 'transform', 1, 1.5, { scale: [1, 2, 1] }]] });
  const artist = await launch({ scenePath });
  const { page, graph } = artist;
  const particles = async () => Number(/(\d+) particles/.exec(await artist.node('sample').innerText())?.[1]);
  await expect.poll(particles).toBeGreaterThan(100);
  const plain = await particles();

  await test.step('a node dropped on a wire goes into it, in the same undo step', async () => {
    const { x, y, width } = await artist.wires.and(page.locator('[data-id*="box"]')).boundingBox();
    const header = await artist.node('lift').locator('strong').boundingBox();
    await artist.dragBetween({ x: header.x + 10, y: header.y + 5 }, { x: x + width / 2 - 30, y: y - 4 });
    await expect.poll(particles).toBeGreaterThan(1.8 * plain);
    const [box, lift] = [await artist.node('box').boundingBox(), await artist.node('lift').boundingBox()];
    expect(box.x + box.width).toBeLessThan(lift.x);
    await artist.press('Control+z');
    await expect.poll(particles).toBe(plain);
    await expect(page).toHaveTitle('small.silt – Silt');
    await artist.press('Control+Shift+z', 'l');
    await expect.poll(particles).toBeGreaterThan(1.8 * plain);
    const { node } = await savedScene(artist, scenePath);
    const columns = ['box', 'lift', 'sample', 'material', 'emitter', 'solver'].map((name) => node(name).position[0]);
    expect(columns.slice(1).map((column, k) => column - columns[k])).toEqual([200, 200, 200, 200, 200]);
  });

  await test.step('bypassing hands the mesh on, and deleting joins the wire up', async () => {
    await artist.select('lift');
    await artist.press('b');
    await expect(artist.node('lift')).toContainText('Bypassed');
    await expect.poll(particles).toBe(plain);
    await artist.node('lift').click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Delete' }).click();
    await expect(artist.node('lift')).toHaveCount(0);
    await expect(artist.wires).toHaveCount(7);
  });

  await test.step('a box selects, and a backdrop with a note carries its nodes', async () => {
    const [from, to] = [await artist.node('box').boundingBox(), await artist.node('material').boundingBox()];
    await artist.dragBetween({ x: from.x - 12, y: from.y - 8 }, { x: to.x + 30, y: to.y + 30 });
    await expect(graph.locator('.react-flow__node.selected')).toHaveCount(3);
    await artist.press('n');
    await artist.type('Title', 'The <sand>');
    await artist.field('Note').fill('Too dry?');
    await graph.hover();
    await graph.click({ position: { x: 5, y: 5 } });
    await artist.press('a');
    await expect(graph.locator('.backdrop')).toHaveText('The <sand>Too dry?');
    const before = await savedScene(artist, scenePath);
    await artist.drag(graph.locator('.backdrop header'), { x: -30, y: 0 });
    const after = await savedScene(artist, scenePath);
    const shift = after.backdrops[0].position[0] - before.backdrops[0].position[0];
    expect(shift).toBeLessThan(-15);
    expect(
      ['box', 'material', 'emitter'].map((name) => after.node(name).position[0] - before.node(name).position[0]),
    ).toEqual([shift, shift, 0]);
  });

  await test.step('a duplicate keeps its input', async () => {
    await artist.select('material');
    await artist.press('Control+d');
    await expect(artist.node('material2')).toContainText('Dry sand');
  });

  await test.step('the minimap moves the view', async () => {
    await artist.node('solver').hover();
    await page.mouse.wheel(0, -400);
    await expect(graph.getByRole('img', { name: 'Minimap' })).toBeVisible();
    const before = await artist.node('solver').boundingBox();
    await artist.drag(graph.getByRole('img', { name: 'Minimap' }), { x: 12, y: 0 });
    await expect.poll(async () => (await artist.node('solver').boundingBox()).x).toBeLessThan(before.x - 30);
    await artist.press('a');
    await expect(graph.getByRole('img', { name: 'Minimap' })).toHaveCount(0);
    await artist.press('m');
    await expect(graph.getByRole('img', { name: 'Minimap' })).toBeVisible();
    await artist.button('Minimap').click();
    await expect(graph.getByRole('img', { name: 'Minimap' })).toHaveCount(0);
  });

  await test.step('nodes are copied, with their wires, into another scene', async () => {
    await artist.select('box');
    await artist.node('sample').click({ modifiers: ['Shift'] });
    await artist.press('Control+c');
    await artist.button('Auto-key').click();
    await artist.menu('File', 'New');
    await artist.button("Don't save").click();
    await expect(artist.wires).toHaveCount(3);
    await expect(artist.button('Auto-key')).toHaveAttribute('aria-pressed', 'false');
    await graph.hover({ position: { x: 30, y: 30 } });
    await artist.press('Control+v');
    await expect.poll(particles).toBe(plain);
    await expect(artist.wires).toHaveCount(4);
  });

  await test.step('searching for a preset gives that material, wired in and shown', async () => {
    await artist.press('l');
    await artist.drag(artist.output('sample'), { x: 20, y: -24 });
    await artist.pickNode('honey');
    await expect(artist.node('material')).toContainText('Honey');
    await expect.poll(() => artist.count('blue')).toBeGreaterThan(300);
  });
});

test('a new node that is scrolled into view stops clear of the minimap @chromium', async ({ launch, folder }) => {
  // Too wide to be shown whole at a legible size.
  const scenePath = writeSmallScene(folder, { nodes: [['far', 'sphere', 14, 0]] });
  const artist = await launch({ scenePath, adapter: 'none' });
  const minimap = artist.graph.getByRole('img', { name: 'Minimap' });
  await artist.command('Select box');
  await artist.graph.hover();
  await artist.press('f');
  await expect(minimap).toBeVisible();
  const { x, y, height } = await minimap.boundingBox();
  // In the very corner, where a node would hang out of view and under the minimap.
  await artist.page.mouse.click(x - 6, y + height + 6, { button: 'right' });
  await artist.pickNode('wind');
  await expect(artist.node('wind')).toBeInViewport({ ratio: 0.99 });
  const covered = await minimap.boundingBox();
  await expect.poll(async () => (await artist.node('wind').boundingBox()).x).toBeGreaterThan(covered.x + covered.width);
});
