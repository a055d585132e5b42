/** A failure that the user can mend. Its message is one sentence naming the file or node and the cause. */
export class SiltError extends Error {
  override name = 'SiltError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
