export type Metadata = Readonly<Record<string, string | undefined>>;

/** The metadata index which says that the text is in the header itself, not in the archive's table. */
export const INLINE_METADATA = 255;

export const APPLICATION_KEY = '_ai_Application';
export const FPS_KEY = '_ai_DCC_FPS';

export function formatMetadata(metadata: Metadata): string {
  // The format has no escapes, so a separator inside a value would start another entry.
  return Object.entries(metadata)
    .flatMap(([key, value]) => (value ? [`${key}=${value.replace(/[;=\p{Cc}]/gu, '_')}`] : []))
    .sort()
    .join(';');
}

export function parseMetadata(text: string): Metadata {
  const entries = text.split(';').flatMap((entry) => {
    const equals = entry.indexOf('=');
    return equals > 0 ? [[entry.slice(0, equals), entry.slice(equals + 1)]] : [];
  });
  return Object.fromEntries(entries);
}
