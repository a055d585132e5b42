/** Keeps account of what is half written, so that another process can remove it after killing this one. */
import { rmdirSync, rmSync } from 'node:fs';

export type DiskNotice =
  /** A file, or a folder with all that is in it, that must go unless it is settled. */
  | { kind: 'unfinished' | 'settled'; path: string }
  /** A new folder, which goes only if it ends up empty. */
  | { kind: 'folder'; path: string }
  | { kind: 'replacing'; isUnderWay: boolean };

let listener: ((notice: DiskNotice) => void) | undefined;

export function watchUnfinished(onNotice: (notice: DiskNotice) => void): void {
  listener = onNotice;
}

export function note(kind: 'unfinished' | 'settled' | 'folder', path: string): void {
  listener?.({ kind, path });
}

/** Marks the renames that put an export in place. */
export async function whileReplacing(rename: () => Promise<void>): Promise<void> {
  listener?.({ kind: 'replacing', isUnderWay: true });
  try {
    await rename();
  } finally {
    listener?.({ kind: 'replacing', isUnderWay: false });
  }
}

/** The account, as the other process keeps it. */
export class Unfinished {
  isReplacing = false;
  private readonly paths = new Set<string>();
  private readonly folders = new Set<string>();

  hear(notice: DiskNotice): void {
    if (notice.kind === 'replacing') this.isReplacing = notice.isUnderWay;
    else if (notice.kind === 'settled') this.paths.delete(notice.path);
    else (notice.kind === 'folder' ? this.folders : this.paths).add(notice.path);
  }

  /** Never fails. Files that were being renamed stay, for their journal to finish. */
  remove(): void {
    if (this.isReplacing) return;
    for (const path of this.paths) attempt(() => rmSync(path, { recursive: true, force: true }));
    for (const folder of [...this.folders].sort().reverse()) attempt(() => rmdirSync(folder));
  }
}

function attempt(removal: () => void): void {
  try {
    removal();
  } catch {
    // It is in use, or a folder that is not empty.
  }
}
