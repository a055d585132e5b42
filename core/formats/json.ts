import { messageOf } from '../errors';

/** The line on which `JSON.parse` threw this error, counting from 1. */
export function lineOfJsonError(text: string, error: unknown): number {
  const position = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? strayTokenIn(text));
  return text.slice(0, position).split(/\r\n|\n|\r/).length;
}

/** The parser gives no position for a stray token, so this bisects for the longest prefix of the text without one. */
function strayTokenIn(text: string): number {
  let [clean, spoilt] = [0, text.length];
  while (spoilt - clean > 1) {
    const middle = (clean + spoilt) >>> 1;
    try {
      JSON.parse(text.slice(0, middle));
      clean = middle;
    } catch (error) {
      if (/^Unexpected token|is not valid JSON$/.test(messageOf(error))) spoilt = middle;
      else clean = middle;
    }
  }
  return clean;
}
