import { protocol } from 'electron';
import type { EditorHandler } from '../host/handler';
import { refuse } from '../host/responses';

const SCHEME = 'silt';
export const EDITOR_URL = `${SCHEME}://editor/`;

export function isEditorUrl(url: string): boolean {
  return url.startsWith(EDITOR_URL);
}

/** Must run before the app is ready. WebGPU is offered only to a secure origin. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function serveScheme(handler: EditorHandler): void {
  protocol.handle(SCHEME, (request) =>
    isEditorUrl(request.url) ? handler.handle(request) : refuse(404, 'Silt serves only its editor.'),
  );
}
