import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { refuse, respond } from './responses';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};

/** The build's file names are plain ASCII, so paths are never URL-decoded, and no segment may start with a dot. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

export async function serveStaticFile(folder: string, pathname: string): Promise<Response> {
  const path = pathname === '/' ? '/index.html' : pathname;
  const type = CONTENT_TYPES[extname(path)];
  const bytes = type && PLAIN_PATH.test(path) && (await readFile(join(folder, path)).catch(() => null));
  return bytes ? respond(200, bytes, { 'content-type': type }) : refuse(404, 'The editor has no such file.');
}
