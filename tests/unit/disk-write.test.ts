import { mkdir, open, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { diskOutputs, writeAtomically } from '../../main/disk/write';
import { contentsOf, temporaryFolder } from '../support/folders';

vi.mock('node:fs/promises', { spy: true });

test.each([
  ['open', open, 'shot/b.ply'],
  ['mkdir', mkdir, 'shot/more/b.ply'],
])('a file is written though another writer removes its new folder just before %s', async (_, call, name) => {
  const folder = temporaryFolder();
  const other = await diskOutputs.create(join(folder, 'shot/a.ply'));
  vi.mocked(call).mockImplementationOnce(async (...values) => {
    await other.discard();
    expect(contentsOf(folder)).toEqual([]);
    return call(...values);
  });
  await writeAtomically(join(folder, name), Uint8Array.of(7), { sync: false });
  expect([...(await readFile(join(folder, name)))]).toEqual([7]);
});
