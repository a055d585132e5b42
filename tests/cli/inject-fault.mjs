/**
 * Loaded ahead of the real `silt` command, to make the machine fail under it. FAULT is "KIND:N", and the affected files
 * are those whose path contains FAULT_PATH. A moment is either side of a rename, part of a write, or a piece of GPU work.
 *   kill    SIGKILL at the Nth moment since an affected file was last opened or renamed
 *   hang    at that moment it prints "hung" instead, and waits to be killed
 *   stall   it hangs in the same way as it uses an affected file for the Nth time
 *   slow    it prints "slow", and takes N ms over renaming an affected file
 *   device  the GPU device is destroyed at the Nth piece of work
 *   full    the affected files have room for N more bytes
 *   locked  another program holds the affected files for their first N uses
 *   nolapse nothing fails, and no lock expires, however long a busy machine delays its owner
 *   count   nothing fails, and the counts are printed
 */
import { writeSync } from 'node:fs';
import files from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { globals } from 'webgpu';

const [kind, amount] = process.env.FAULT.split(':');
const limit = Number(amount);
const isAffected = (path) => String(path).includes(process.env.FAULT_PATH);
const failure = (code) => Object.assign(new Error(code), { code, errno: -constants.errno[code] });
const counts = { moments: 0, work: 0, bytes: 0, uses: 0 };

function moment() {
  if (counts.uses === 0 || ++counts.moments !== limit) return;
  if (kind === 'kill') process.kill(process.pid, 'SIGKILL');
  if (kind === 'hang') hang();
}

function hang() {
  writeSync(2, 'hung\n');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}

function use(path) {
  if (!isAffected(path)) return;
  counts.moments = 0;
  if (++counts.uses <= limit && kind === 'locked') throw failure('EBUSY');
  if (counts.uses === limit && kind === 'stall') hang();
}

const { open, rename } = files;

files.rename = async (from, to) => {
  use(to);
  if (kind === 'slow' && isAffected(to)) {
    writeSync(2, 'slow\n');
    await setTimeout(limit);
  }
  moment();
  await rename(from, to);
  moment();
};

files.open = async (path, ...rest) => {
  use(path);
  const file = await open(path, ...rest);
  const write = file.write.bind(file);
  file.write = async (bytes, start, length, position) => {
    const room = kind === 'full' && isAffected(path) ? limit - counts.bytes : Infinity;
    if (room <= 0) throw failure('ENOSPC');
    // The system may take only part of a write, and a kill must be able to land between the parts.
    const result = await write(bytes, start, Math.min(room, start === 0 ? Math.ceil(length / 2) : length), position);
    if (room < Infinity) counts.bytes += result.bytesWritten;
    moment();
    return result;
  };
  return file;
};
syncBuiltinESMExports();

const { prototype } = globals.GPUDevice;
const { createCommandEncoder } = prototype;
prototype.createCommandEncoder = function (...args) {
  if (++counts.work === limit && kind === 'device') this.destroy();
  moment();
  return createCommandEncoder.apply(this, args);
};

if (kind === 'nolapse') {
  const started = Date.now();
  Date.now = () => started;
}
// Only the command's own process prints counts. The supervisor that starts it has no `process.send`.
if (kind === 'count' && process.send) process.on('exit', () => writeSync(2, `\n${JSON.stringify(counts)}`));
