/** Keeps account of what is half written, so that another process can remove it after killing this one. */
import { rmdirSync, rmSync } from 'node:fs';

export type PartialFileEvent =
  /** A file, or a folder with all that is in it, that must go unless it is settled. */
  | { kind: 'partial' | 'resolved'; path: string }
  /** A new folder, which goes only if it ends up empty. */
  | { kind: 'folder'; path: string }
  | { kind: 'replacing'; isInProgress: boolean };

let listener: ((event: PartialFileEvent) => void) | undefined;

export function watchPartialFiles(onEvent: (event: PartialFileEvent) => void): void {
  listener = onEvent;
}

export function trackPath(kind: 'partial' | 'resolved' | 'folder', path: string): void {
  listener?.({ kind, path });
}

/** Marks the renames that put an export in place. */
export async function whileReplacing(rename: () => Promise<void>): Promise<void> {
  listener?.({ kind: 'replacing', isInProgress: true });
  try {
    await rename();
  } finally {
    listener?.({ kind: 'replacing', isInProgress: false });
  }
}

/** The account, as the other process keeps it. */
export class PartialFiles {
  isReplacing = false;
  private readonly paths = new Set<string>();
  private readonly folders = new Set<string>();

  receive(event: PartialFileEvent): void {
    if (event.kind === 'replacing') this.isReplacing = event.isInProgress;
    else if (event.kind === 'resolved') this.paths.delete(event.path);
    else (event.kind === 'folder' ? this.folders : this.paths).add(event.path);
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
