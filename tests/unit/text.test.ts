import { expect, test } from 'vitest';
import { decodeText } from '../../core/formats/text';

const TEXT = '{"name": "砂 é 🏖"}\r\n';

test.each(['', '\ufeff'])('every encoding reads alike, after the mark %j', (mark) => {
  expect(decodeText(Buffer.from(mark + TEXT))).toBe(TEXT);
  expect(decodeText(Buffer.from(mark + TEXT, 'utf16le'))).toBe(TEXT);
  expect(decodeText(Buffer.from(mark + TEXT, 'utf16le').swap16())).toBe(TEXT);
});

test('very short input is text too', () => {
  expect(decodeText(new Uint8Array())).toBe('');
  expect(decodeText(Buffer.from('a'))).toBe('a');
});

test('an old code page is refused by its line, not guessed at', () => {
  const saved = Buffer.from('{\r\n"name": "Boîte"}', 'latin1');
  expect(() => decodeText(saved, 'a.silt')).toThrow('a.silt has letters on line 2 that are not in UTF-8');
});
