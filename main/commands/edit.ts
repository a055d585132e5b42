import { once } from 'node:events';
import { chromiumCommand, openInChromium, openInDefaultBrowser } from '../browser/open';
import { type EditorServer, serveEditor } from '../browser/server';
import type { Session } from '../cli/session';
import { runElectron } from '../desktop/launch';
import { chooseCacheFolder } from '../disk/cache-store';
import { readScene } from '../disk/scenes';
import { createEditorHandler } from '../host/handler';
import { adapterChoice } from '../system/adapter-choice';
import { findChromium } from '../system/find-chromium';
import { hasDisplay, isLinux } from '../system/machine';

interface EditOptions {
  browser?: boolean;
  open: boolean;
  port?: number;
  cache?: string;
}

export async function editCommand(
  session: Session,
  scenePath: string | undefined,
  options: EditOptions,
): Promise<void> {
  const { terminal, signal, appFolder } = session;
  // Check the environment and the scene first, so that an error appears in the terminal and no window opens.
  adapterChoice();
  if (scenePath) await readScene(scenePath);
  const hostOptions = { appFolder, cacheFolder: chooseCacheFolder(options.cache), scenePath };

  if (options.open && !options.browser && options.port === undefined) {
    const result = { shell: 'electron', url: null };
    session.ifKilled({ succeeds: true, details: result });
    const failure = await runElectron(hostOptions, signal, (message) => terminal.say(message));
    if (failure === null) return terminal.succeed(result, []);
    terminal.say(`${failure}, so Silt is serving the same editor to a browser.`);
  }

  const server = await serveEditor(createEditorHandler(hostOptions), options.port);
  try {
    terminal.succeed({ shell: 'browser', url: server.url }, [`The editor is at ${server.url}`]);
    if (options.open && hasDisplay() && (await showInBrowser(session, server))) return;
    sayHowToOpen(session, server.url);
    if (!signal.aborted) await once(signal, 'abort');
  } finally {
    await server.close();
  }
}

/** Resolves to true once a browser window that Silt opened has been closed, or to false if it opened none. */
async function showInBrowser({ terminal, signal }: Session, server: EditorServer): Promise<boolean> {
  const chromium = findChromium();
  if (chromium) {
    terminal.say('Close its window or press Ctrl-C to stop Silt.');
    if (await openInChromium(chromium, server.singleUseUrl(), signal)) return true;
    terminal.say(`${chromium} stopped unexpectedly.`);
  }
  openInDefaultBrowser(server.singleUseUrl());
  return false;
}

function sayHowToOpen({ terminal }: Session, url: string): void {
  terminal.say('Open that address in a browser with WebGPU, and press Ctrl-C here to stop Silt.');
  if (!isLinux) return;
  terminal.say('On Linux, Chromium and Chrome offer WebGPU only when started like this:');
  terminal.say(`  ${chromiumCommand(findChromium() ?? 'chromium', url)}`);
}
