import { readFileSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder } from '../support/folders';

const clock = vi.hoisted(() => ({ ms: 0 }));
vi.mock('node:fs/promises', { spy: true });
vi.mock('node:timers/promises', () => ({
  async setTimeout(ms: number) {
    clock.ms += ms;
  },
}));

/** Replaces a file as on Windows, while a scanner holds it for that long on a virtual clock. */
async function replaceHeldFile(code: string, heldMs: number) {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  const { replace } = await import('../../main/disk/replace').finally(() => platform.mockRestore());
  const [temporary, target] = ['new', 'a.abc'].map((name) => join(temporaryFolder(), name));
  writeFileSync(temporary, 'new');
  const actual = await vi.importActual<{ rename: typeof rename }>('node:fs/promises');
  clock.ms = 0;
  vi.mocked(rename).mockImplementation((from, to) =>
    clock.ms < heldMs ? Promise.reject(Object.assign(new Error(code), { code })) : actual.rename(from, to),
  );
  onTestFinished(() => void vi.mocked(rename).mockReset());
  await replace({ path: target, temporary, target });
  return readFileSync(target, 'utf8');
}

test.each(['EBUSY', 'EPERM', 'EACCES'])('on Windows, ten seconds of %s are waited out', async (code) => {
  expect(await replaceHeldFile(code, 10_000)).toBe('new');
});

test('a file that is held for good is named', async () => {
  await expect(replaceHeldFile('EBUSY', 60_000)).rejects.toThrow(/a\.abc: another program is using it/);
});
