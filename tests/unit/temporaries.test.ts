import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { THIS_PROCESS } from '../../main/disk/owner';
import { cleanUpTemporaries } from '../../main/disk/temporary';
import { contentsOf, temporaryFolder } from '../support/folders';

const DAY_MS = 24 * 3600 * 1000;

/** A file of a process on another machine, which cannot be asked whether it lives. */
const hidden = (serial: number, extension = 'tmp') =>
  `.silt-00000000-7-${String(serial).padStart(12, '0')}.${extension}`;

function folderWith(files: [name: string, content: string, daysOld: number][]): string {
  const folder = temporaryFolder();
  for (const [name, content, daysOld] of files) {
    const time = new Date(Date.now() - daysOld * DAY_MS);
    writeFileSync(join(folder, name), content);
    utimesSync(join(folder, name), time, time);
  }
  return folder;
}

test.skipIf(process.platform !== 'linux')('a process that has died but is not yet reaped loses its files', async () => {
  // The shell becomes a program that never waits for its child.
  const parent = spawn('sh', ['-c', 'sleep 0.2 & echo $!; exec sleep 300']);
  onTestFinished(() => void parent.kill());
  const zombie = Number(String((await once(parent.stdout, 'data'))[0]));
  await expect.poll(() => readFileSync(`/proc/${zombie}/status`, 'utf8')).toContain('zombie');
  const names = [parent.pid, zombie].map((pid) => `.silt-${THIS_PROCESS.split('-')[0]}-${pid}-000000000000.tmp`);
  const folder = folderWith(names.map((name) => [name, '', 0]));
  await cleanUpTemporaries(folder);
  expect(contentsOf(folder)).toEqual([names[0]]);
});

test('old files are kept while their owner is still writing others', async () => {
  const folder = folderWith([
    [hidden(1), 'set aside', 30],
    [hidden(2), 'being written', 0],
  ]);
  await cleanUpTemporaries(folder);
  expect(contentsOf(folder)).toEqual([hidden(1), hidden(2)]);
});

test.each(['ply', 'png'])(
  'the renames of an abandoned %s sequence are finished, except over a newer file',
  async (kind) => {
    const renames = [1, 2].map((frame) => [hidden(frame), `a.${frame}.${kind}`]);
    const folder = folderWith([
      [hidden(1), 'abandoned', 2],
      [hidden(2), 'abandoned', 2],
      [hidden(3, 'renames'), JSON.stringify(renames), 2],
      [`a.1.${kind}`, 'older', 3],
      [`a.2.${kind}`, 'newer', 1],
    ]);
    await cleanUpTemporaries(folder);
    expect(contentsOf(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['abandoned', 'newer']);
  },
);

test.each(['shot.silt', 'below/a.ply'])('a list of renames that names %s is not followed', async (target) => {
  const folder = folderWith([
    [hidden(1), 'abandoned', 2],
    [hidden(2, 'renames'), JSON.stringify([[hidden(1), target]]), 2],
  ]);
  mkdirSync(join(folder, 'below'));
  await cleanUpTemporaries(folder);
  expect(contentsOf(folder)).toEqual(['below']);
});
