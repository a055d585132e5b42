import { EXPORT_EXTENSIONS } from '.';

/** What an export, or a recording of the viewport, can be saved as. */
export const OUTPUT_EXTENSIONS: readonly string[] = [...EXPORT_EXTENSIONS, '.png', '.webm', '.mp4'];
