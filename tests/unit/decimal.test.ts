import { expect, test } from 'vitest';
import { DECIMAL, parseDecimal } from '../../core/decimal';
import { seededRandom } from '../support/worlds';

test('parseDecimal gives exactly what Number does for a decimal, and NaN for any other word', () => {
  const random = seededRandom(1);
  const pick = (from: string) => from[Math.floor(Math.abs(random()) * from.length) % from.length];
  const words = ['', '-', '.', '-0', '1.', '.5', '1.2.3', '0x10', 'Infinity', '1e999', '9007199254740993'];
  for (let count = 0; count < 20_000; count++) {
    const alphabet = count % 4 === 0 ? '0123456789.-+e/:' : '01234567890123456789.';
    words.push((count % 3 === 0 ? '-' : '') + Array.from({ length: 1 + (count % 19) }, () => pick(alphabet)).join(''));
  }
  expect(words.filter((word) => !Object.is(parseDecimal(word), DECIMAL.test(word) ? Number(word) : NaN))).toEqual([]);
});
