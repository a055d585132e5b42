import { expect } from '@playwright/test';
import { test, writeSmallScene } from './fixtures';

test('nodes are added in sight and apart, renamed, moved and unwired @chromium', async ({ launch, folder }) => {
  const artist = await launch({ scenePath: writeSmallScene(folder), adapter: 'none' });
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
    expect(await place()).not.toBe(start);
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
    const name = artist.inspector.getByLabel('Name');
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
    await expect(artist.inspector.getByLabel('Name')).toHaveValue('gravity');
  });

  await test.step('new nodes cover no other, and come into view at a legible size', async () => {
    const panel = await graph.boundingBox();
    for (const type of ['wind', 'transform', 'merge', 'vortex', 'torus']) {
      await graph.click({ button: 'right', position: { x: 8, y: panel.height - 8 } });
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
