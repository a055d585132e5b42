/** A lock between processes. It guards the install, so it cannot come from a package. */
import { linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fromRoot, say } from './run.mjs';

const LOCK = fromRoot('out', '.lock');

/**
 * Creates the lock as a hard link, so that no other process can see it before it holds our process id.
 * @param {string} path
 */
function take(path) {
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, String(process.pid));
  try {
    linkSync(draft, path);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    return takeWithoutLinks(path);
  } finally {
    rmSync(draft);
  }
}

/** @param {string} path */
function takeWithoutLinks(path) {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

/** @param {string} path */
function isAbandoned(path) {
  try {
    const owner = Number(readFileSync(path, 'utf8'));
    // Our own process id can only be left over from an earlier boot or container.
    if (owner === process.pid) return true;
    process.kill(owner, 0);
    return false;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

/**
 * Works under a second lock. Otherwise, of two waiting processes, one could remove the lock that the other just took.
 */
function clearIfAbandoned() {
  const guard = `${LOCK}-clearing`;
  if (isAbandoned(guard)) rmSync(guard, { force: true });
  if (!isAbandoned(LOCK) || !take(guard)) return;
  if (isAbandoned(LOCK)) rmSync(LOCK);
  rmSync(guard);
}

/** @template Result @param {() => Result | Promise<Result>} work @returns {Promise<Result>} */
export async function withLock(work) {
  mkdirSync(dirname(LOCK), { recursive: true });
  for (let tries = 0; !take(LOCK); tries++) {
    if (tries === 10) say(`Waiting for another install or build (if there is none, delete ${LOCK})…`);
    clearIfAbandoned();
    await sleep(200);
  }
  try {
    return await work();
  } finally {
    rmSync(LOCK, { force: true });
  }
}
