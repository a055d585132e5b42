import { getSystemErrorMap } from 'node:util';
import { messageOf, SiltError } from '../../core/errors';

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EBUSY: 'another program is using it',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'part of its path is a file, not a folder',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'its name is too long',
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of its path is a file, not a folder',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ERR_INVALID_ARG_VALUE: 'that is not a valid path',
};

type FileOperation = 'read' | 'write' | 'list' | 'remove';

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null)?.code;
}

export function diskFailure(operation: FileOperation, path: string, cause: string): SiltError {
  return new SiltError(`Cannot ${operation} ${path}: ${cause}.`);
}

function causeOf(operation: FileOperation, error: unknown): string {
  const { code = '', errno = 0 } = error as NodeJS.ErrnoException;
  if (operation === 'write' && code === 'ENOENT') return 'nothing can be created in its folder';
  return CAUSES[code] ?? getSystemErrorMap().get(errno)?.[1] ?? messageOf(error);
}

/** Runs `work`, turning the operating system's error into one sentence about `path`. */
export async function onDisk<Result>(
  operation: FileOperation,
  path: string,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof SiltError ? error : diskFailure(operation, path, causeOf(operation, error));
  }
}
