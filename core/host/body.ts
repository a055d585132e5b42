/**
 * The bytes of a response, read straight into `spare` or into one new buffer. `arrayBuffer` gathers them elsewhere
 * first, which doubles the cost of a large frame.
 */
export async function bytesOfResponse(response: Response, spare?: ArrayBuffer): Promise<Uint8Array> {
  const length = Number(response.headers.get('content-length'));
  const reader = length > 0 ? directReaderOf(response) : undefined;
  if (!reader) return new Uint8Array(await response.arrayBuffer());
  let buffer = spare && spare.byteLength >= length ? spare : new ArrayBuffer(length);
  for (let filled = 0; filled < length; ) {
    const { done, value } = await reader.read(new Uint8Array(buffer, filled, length - filled));
    if (done) throw new Error('The response ended early.');
    buffer = value.buffer;
    filled += value.length;
  }
  // A response that is left unread to its end may cost the connection.
  await reader.read(new Uint8Array(1));
  return new Uint8Array(buffer, 0, length);
}

/** Chromium has these from version 116. */
function directReaderOf({ body }: Response): ReadableStreamBYOBReader | undefined {
  try {
    return body?.getReader({ mode: 'byob' });
  } catch {
    return undefined;
  }
}
