/** What a recording of the viewport can be saved as. */
export const PLAYBLAST_EXTENSIONS = ['.png', '.webm', '.mp4'] as const;
