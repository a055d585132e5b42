import { DECLINED_HEADER } from '../../core/host/routes';

const CONTENT_POLICY = [
  "default-src 'none'",
  // The Draco and meshopt decoders are WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self'",
  // leva writes its styles into the page.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const SECURITY_HEADERS = {
  'content-security-policy': CONTENT_POLICY,
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
};

/** Every response is made here, so that none goes out without the content policy. */
export function respond(status: number, body: Uint8Array | string | null, headers: Record<string, string>): Response {
  const guarded = { ...SECURITY_HEADERS, ...headers };
  if (!(body instanceof Uint8Array)) return new Response(body, { status, headers: guarded });
  return new Response(streamOf(body), { status, headers: { ...guarded, 'content-length': String(body.length) } });
}

/** `Response` copies a byte array but not a stream, and a frame can be tens of megabytes. */
function streamOf(bytes: Uint8Array): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start(controller) {
      controller.enqueue(bytes);
      controller.close();
    },
  });
}

const PLAIN_TEXT = { 'content-type': 'text/plain; charset=utf-8' };

export function refuse(status: number, message: string): Response {
  return respond(status, message, PLAIN_TEXT);
}

/** For a valid call that failed, such as on a missing file. The status is 200 so that the browser logs no error. */
export function decline(message: string): Response {
  return respond(200, message, { ...PLAIN_TEXT, [DECLINED_HEADER]: 'true' });
}
