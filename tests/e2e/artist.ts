import { expect, type Locator } from '@playwright/test';
import type { Editor } from '../support/editor';

/** The time limit for anything that waits for the solver, which a busy machine slows the most. */
export const SOLVING = { timeout: 200_000 };

type Point = { x: number; y: number };

async function centreOf(locator: Locator) {
  await locator.hover({ trial: true });
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Works the editor as a person does, with the mouse and the keyboard. */
export class Artist {
  readonly page;
  readonly playhead;
  readonly viewport;
  readonly graph;
  readonly inspector;
  readonly timeline;

  constructor(readonly editor: Editor) {
    this.page = editor.page;
    this.playhead = this.page.getByRole('slider', { name: 'Playhead' });
    this.viewport = this.page.getByRole('region', { name: 'Viewport' });
    this.graph = this.page.getByRole('region', { name: 'Node graph' });
    this.inspector = this.page.getByRole('region', { name: 'Inspector' });
    this.timeline = this.page.getByRole('region', { name: 'Timeline' });
  }

  node(name: string) {
    return this.graph.locator(`.react-flow__node[data-id=${JSON.stringify(name)}]`);
  }

  output(name: string) {
    return this.node(name).locator('.react-flow__handle.source');
  }

  input(name: string, socket: string) {
    return this.node(name).locator(`.react-flow__handle.target[data-handleid="${socket}"]`);
  }

  get wires() {
    return this.graph.locator('.react-flow__edge');
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label: string) {
    return this.page.getByRole('textbox', { name: label, exact: true });
  }

  async number(label: string) {
    return Number(await this.field(label).inputValue());
  }

  async frame() {
    return Number(await this.playhead.getAttribute('aria-valuenow'));
  }

  async choose(label: string, option: string) {
    await this.page.getByRole('combobox', { name: label, exact: true }).selectOption({ label: option });
  }

  /** Opens the inspector's folded parameters, which then stay open. */
  async unfold() {
    await this.inspector.locator('summary').click();
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Runs a command through the palette, which is the same in both shells. */
  async command(name: string) {
    await this.press('Control+k');
    await this.page.getByRole('combobox', { name: 'Search commands' }).fill(name);
    await this.takeOffer(name);
    await expect(this.page.getByRole('dialog', { name: 'Command palette' })).toHaveCount(0);
    // The command runs on a timer, and timers keep their order.
    await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
  }

  async addNode(query: string) {
    await this.button('Add node').click();
    await this.pickNode(query);
  }

  async select(name: string) {
    await this.node(name).locator('header strong').click();
    await expect(this.field('Name')).toHaveValue(name);
  }

  async type(label: string, text: string) {
    await this.field(label).click();
    await this.page.keyboard.press('Control+a');
    await this.page.keyboard.type(text);
    await this.page.keyboard.press('Enter');
  }

  /** Drags to another element, or by an offset in pixels. */
  async drag(from: Locator, to: Locator | Point) {
    const start = await centreOf(from);
    const end = 'x' in to ? { x: start.x + to.x, y: start.y + to.y } : await centreOf(to);
    await this.dragBetween(start, end);
  }

  async dragBetween(start: Point, end: Point, button: 'left' | 'right' = 'left') {
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down({ button });
    // Start with a small move, as a hand does: the graph uses the first few pixels only to detect a drag.
    await this.page.mouse.move(start.x + 2 * Math.sign(end.x - start.x), start.y + 2 * Math.sign(end.y - start.y));
    await this.page.mouse.move(end.x, end.y, { steps: 2 });
    await this.page.mouse.up({ button });
  }

  /** A point of the viewport, by its offset in pixels from the middle. */
  async inViewport(right = 0, down = 0) {
    const { x, y, width, height } = await this.viewport.boundingBox();
    return { x: x + width / 2 + right, y: y + height / 2 + down };
  }

  async pickNode(query: string) {
    await expect(this.page.getByRole('combobox', { name: 'Search nodes' })).toBeFocused();
    await this.page.keyboard.type(query);
    await this.takeOffer(query);
  }

  private async takeOffer(text: string) {
    await expect(this.page.locator('[cmdk-item][aria-selected="true"]')).toContainText(text, { ignoreCase: true });
    await this.press('Enter');
  }

  /** A drop from the file manager, which Chromium delivers with the real file. */
  async dropFile(...files: string[]) {
    const session = await this.page.context().newCDPSession(this.page);
    const drag = { ...(await this.inViewport()), data: { items: [], files, dragOperationsMask: 1 } };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', { type, ...drag });
  }

  /** Answers the file dialog that `opener` brings up. Electron's is the system's, which no test can click. */
  async withFile(path: string, opener: () => Promise<unknown>) {
    await this.editor.electronApp?.evaluate(({ dialog }, chosen) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath: chosen });
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] });
    }, path);
    await opener();
    if (!this.editor.electronApp) await this.type('File name or path', path);
  }

  async menu(menu: string, item: string) {
    await this.page.getByRole('banner').getByRole('button', { name: menu, exact: true }).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async scrubTo(frame: number) {
    const [first, last] = await Promise.all(
      ['min', 'max'].map(async (end) => Number(await this.playhead.getAttribute(`aria-value${end}`))),
    );
    const { width } = await this.playhead.boundingBox();
    await this.playhead.click({ position: { x: (width * (frame - first + 0.5)) / (last - first + 1), y: 4 } });
    await expect(this.viewport).toContainText(`Frame ${frame} `);
  }

  /** Holds back every answer of the worker until `action` is done. */
  async whileWorkerIsSilent(action: () => Promise<unknown>) {
    const [worker] = this.page.workers();
    const release = await worker.evaluateHandle(() => {
      const { postMessage } = globalThis;
      const held = [];
      globalThis.postMessage = (...message) => held.push(message);
      return () => {
        globalThis.postMessage = postMessage;
        for (const message of held) globalThis.postMessage(...message);
      };
    });
    await action();
    await release.evaluate((run) => run());
  }

  async expectBaked(count: number) {
    await expect(this.playhead).toHaveAttribute('aria-valuetext', new RegExp(`, ${count} of `), SOLVING);
  }

  async settle() {
    await expect(this.viewport).not.toContainText('Updating');
    await expect(this.viewport).toHaveAttribute('aria-busy', 'false');
    await this.page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
    await expect(this.viewport.locator('canvas:not([data-detail="full"])')).toHaveCount(0);
  }

  /** The middle of the drawn scene, without the captions and the toolbar, as a PNG in base 64. */
  async pixels(pane = this.viewport.locator('canvas').last()) {
    await this.settle();
    const { x, y, width, height } = await pane.boundingBox();
    const clip = { x: x + 90, y: y + 50, width: width - 100, height: height - 100 };
    return (await this.page.screenshot({ clip, style: '.messages, .captions { visibility: hidden }' })).toString(
      'base64',
    );
  }

  /** Does something, and expects the viewport to look different for it. */
  async expectRedraw(action: () => Promise<unknown>) {
    const before = await this.pixels();
    await action();
    await expect.poll(async () => (await this.pixels()) === before).toBe(false);
  }

  /** How many pixels of an image pass a test of their red, green and blue, and their centroid. */
  find(image: string, test: string) {
    return this.page.evaluate(
      async ([png, name]) => {
        const tests = {
          sand: (r, g, b) => r > 110 && r > 1.1 * g && g > 1.2 * b,
          blue: (r, _g, b) => b > 110 && b > 1.6 * r,
          arrow: (r, g, b) => g > 200 && b > 215 && r < 0.85 * g,
        };
        const bitmap = await createImageBitmap(
          new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]),
        );
        const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
        context.drawImage(bitmap, 0, 0);
        const { data } = context.getImageData(0, 0, bitmap.width, bitmap.height);
        let [count, x, y] = [0, 0, 0];
        for (let i = 0; i < data.length / 4; i++) {
          if (tests[name](...data.subarray(4 * i, 4 * i + 3)))
            [count, x, y] = [count + 1, x + (i % bitmap.width), y + Math.floor(i / bitmap.width)];
        }
        return { count, x: x / count, y: y / count };
      },
      [image, test],
    );
  }

  async count(test: 'sand' | 'blue' | 'arrow') {
    return (await this.find(await this.pixels(), test)).count;
  }
}
