import { expect, test } from 'vitest';
import { Terminal } from '../../main/cli/terminal';

function capture(isTTY: boolean, json = false) {
  const seen = { stdout: '', stderr: '', time: 0 };
  const stream = (name: 'stdout' | 'stderr') => ({ isTTY, columns: 12, write: (text: string) => (seen[name] += text) });
  return { seen, terminal: new Terminal(json, stream('stdout'), stream('stderr'), () => seen.time) };
}

test('on a terminal, progress fits one line and gives way to messages', () => {
  const { seen, terminal } = capture(true);
  terminal.progress('Solving frame 2 of 48');
  terminal.say('Done');
  expect(seen.stderr).toBe('\r\u001b[KSolving fra\r\u001b[KDone\n');
});

test('in a log, progress is a line every few seconds', () => {
  const { seen, terminal } = capture(false);
  for (; seen.time <= 12_000; seen.time += 100) terminal.progress(String(seen.time));
  expect(seen.stderr).toBe('1000\n6000\n11000\n');
});

test('control characters in a name reach neither stream, and survive in JSON', () => {
  const { seen, terminal } = capture(true, true);
  const sentence = 'Node a\u001b[2J\n\u009bb failed.';
  terminal.fail(sentence);
  expect(seen.stderr).toBe('Node a\\u001b[2J\\u000a\\u009bb failed.\n');
  expect(seen.stdout).toMatch(/^[ -~]+\n$/);
  expect(JSON.parse(seen.stdout)).toEqual({ ok: false, error: sentence });
});
