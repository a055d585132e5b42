import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type Editor, hasShell, launchEditor } from '../support/editor';

for (const shell of ['electron', 'chromium'] as const) {
  describe.skipIf(!hasShell[shell])(`the page in ${shell}`, () => {
    let editor: Editor;
    beforeAll(async () => {
      editor = await launchEditor({ shell });
    });
    afterAll(() => editor?.close());

    test('is offered an adapter', async () => {
      const request = async () =>
        Boolean(
          (await navigator.gpu.requestAdapter()) ??
            (await navigator.gpu.requestAdapter({ featureLevel: 'compatibility' })),
        );
      expect(await editor.page.evaluate(request)).toBe(true);
    });

    test('holds no credentials', async () => {
      expect(await editor.page.evaluate(() => location.search + document.cookie)).toBe('');
    });

    test('sends megabytes to the host and gets the same bytes back', async () => {
      const isSame = await editor.page.evaluate(async () => {
        const call = (route: string, body?: BodyInit) =>
          fetch(`/host/${route}?args={"key":"ab","name":"large"}`, { method: 'POST', body });
        const sent = Uint32Array.from({ length: 2_000_000 }, (_, index) => index);
        await call('writeCache', sent);
        const received = new Uint32Array(await (await call('readCache')).arrayBuffer());
        return received.length === sent.length && received.every((value, index) => value === index);
      });
      expect(isSame).toBe(true);
    });

    test('runs neither an inline script nor text as code', async () => {
      const blocked = await editor.page.evaluate(
        () =>
          new Promise<string[]>((resolve) => {
            const kinds: string[] = [];
            document.addEventListener('securitypolicyviolation', ({ blockedURI }) => {
              if (kinds.push(blockedURI) === 2) resolve(kinds.sort());
            });
            Object.assign(window, { ran: () => resolve(['nothing']) });
            document.head.append(Object.assign(document.createElement('script'), { textContent: 'ran()' }));
            setTimeout(() => setTimeout('ran()'));
          }),
      );
      expect(blocked).toEqual(['eval', 'inline']);
    });
  });
}
