/** Reports half-written files to the supervisor, so that it can remove them if it has to kill this process. */
import { rmdirSync, rmSync } from 'node:fs';

export type PartialFileEvent =
  /** A file or a whole folder to remove after a kill, until it is resolved: renamed into place or already removed. */
  | { kind: 'partial' | 'resolved'; path: string }
  /** A newly created folder, which is removed only if it is empty. */
  | { kind: 'folder'; path: string }
  | { kind: 'replacing'; isInProgress: boolean };

let listener: ((event: PartialFileEvent) => void) | undefined;

export function watchPartialFiles(onEvent: (event: PartialFileEvent) => void): void {
  listener = onEvent;
}

export function trackPath(kind: 'partial' | 'resolved' | 'folder', path: string): void {
  listener?.({ kind, path });
}

/** Tells the supervisor that an export is being renamed into place, and should not be interrupted. */
export async function whileReplacing(rename: () => Promise<void>): Promise<void> {
  listener?.({ kind: 'replacing', isInProgress: true });
  try {
    await rename();
  } finally {
    listener?.({ kind: 'replacing', isInProgress: false });
  }
}

/** The supervisor's record of what the command has half written. */
export class PartialFiles {
  isReplacing = false;
  private readonly paths = new Set<string>();
  private readonly folders = new Set<string>();

  receive(event: PartialFileEvent): void {
    if (event.kind === 'replacing') this.isReplacing = event.isInProgress;
    else if (event.kind === 'resolved') this.paths.delete(event.path);
    else (event.kind === 'folder' ? this.folders : this.paths).add(event.path);
  }

  /** Never throws. Files that were being renamed are kept, so that the renames can be finished from their journal. */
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
