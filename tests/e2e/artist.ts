import { expect, type Locator } from '@playwright/test';
import type { Editor } from '../support/editor';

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

  async select(name: string) {
    await this.node(name).locator('header strong').click();
    await expect(this.inspector.getByLabel('Name')).toHaveValue(name);
  }

  async type(label: string, text: string) {
    await this.page.getByRole('textbox', { name: label, exact: true }).click();
    await this.page.keyboard.press('Control+a');
    await this.page.keyboard.type(text);
    await this.page.keyboard.press('Enter');
  }

  /** To another element, or by an offset in pixels. */
  async drag(from: Locator, to: Locator | { x: number; y: number }) {
    const start = await centreOf(from);
    const end = 'x' in to ? { x: start.x + to.x, y: start.y + to.y } : await centreOf(to);
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(end.x, end.y, { steps: 4 });
    await this.page.mouse.up();
  }

  async pickNode(query: string) {
    await expect(this.page.getByLabel('Search nodes')).toBeFocused();
    await this.page.keyboard.type(query);
    await this.page.keyboard.press('Enter');
  }

  /** A drop from the file manager, which Chromium delivers with the real file. */
  async dropFile(path: string) {
    const session = await this.page.context().newCDPSession(this.page);
    const drag = { ...(await centreOf(this.viewport)), data: { items: [], files: [path], dragOperationsMask: 1 } };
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
    await this.playhead.click({ position: { x: (width * (frame - first + 0.5)) / (last - first + 1), y: 10 } });
    await expect(this.viewport).toContainText(`Frame ${frame} `);
  }

  async expectBaked(count: number) {
    await expect(this.playhead).toHaveAttribute('aria-valuetext', new RegExp(`, ${count} of `), { timeout: 200_000 });
  }

  /** The drawn scene, without the captions over it. */
  async pixels() {
    const { x, y, width, height } = await this.viewport.boundingBox();
    await this.page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
    return (await this.page.screenshot({ clip: { x, y: y + 45, width, height: height - 45 } })).toString('base64');
  }
}
