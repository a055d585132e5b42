import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { chromiumFlags } from '../../../main/browser/chromium-flags';
import { adapterChoice } from '../../../main/system/adapter-choice';
import { startSilt } from '../../support/cli';
import { chromiumPath } from '../../support/editor';

/** Chromium, over the bare DevTools protocol. Playwright would record every request, and so copy every frame. */
function startChromium(profile: string) {
  const flags = ['--headless=new', '--remote-debugging-pipe', '--window-size=1440,900', `--user-data-dir=${profile}`];
  const browser = spawn(chromiumPath, [...chromiumFlags(chromiumPath, adapterChoice()), ...flags], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const exited = once(browser, 'exit');
  onTestFinished(async () => void (browser.kill() && (await exited)));
  const replies = new EventEmitter();
  let unread = '';
  (browser.stdio[4] as Readable).setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const message of messages.map((json) => JSON.parse(json))) replies.emit(String(message.id), message);
  });
  let sent = 0;
  return async (method: string, params: object, sessionId?: string) => {
    (browser.stdio[3] as Writable).write(`${JSON.stringify({ id: ++sent, method, params, sessionId })}\0`);
    const [{ result, error }] = await once(replies, String(sent));
    if (error || result.exceptionDetails)
      throw new Error(`${method}: ${JSON.stringify(error ?? result.exceptionDetails)}`);
    return result;
  };
}

/** Opens the built editor on a scene until the benchmark ends. `prelude` runs before the page's own scripts. */
export async function openEditor(scenePath: string, cacheDir: string, prelude: string) {
  const server = startSilt([scenePath, '--no-open', '--json', '--cache', cacheDir]);
  onTestFinished(async () => void (server.child.kill() && (await server.ended)));
  const { url } = JSON.parse(await server.firstLine());
  const send = startChromium(join(cacheDir, '../profile'));
  const { targetId } = await send('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
  await send('Page.enable', {}, sessionId);
  await send('Page.addScriptToEvaluateOnNewDocument', { source: prelude }, sessionId);
  await send('Page.navigate', { url }, sessionId);

  const evaluate = async (expression: string) =>
    (await send('Runtime.evaluate', { expression, returnByValue: true }, sessionId)).result.value;
  return {
    evaluate,
    /** Clicks the element that an expression gives, at this fraction of its width. */
    async click(element: string, fraction = 0.5) {
      const { x, y, width } = await evaluate(`${element}.getBoundingClientRect().toJSON()`);
      for (const type of ['mousePressed', 'mouseReleased']) {
        await send(
          'Input.dispatchMouseEvent',
          { type, x: x + fraction * width, y: y + 10, button: 'left', clickCount: 1 },
          sessionId,
        );
      }
    },
  };
}
