import { defineConfig } from '@playwright/test';

/** `npm run pictures` draws the gallery's thumbnails and the manual's screenshots with the real editor. */
export default defineConfig({
  workers: 1,
  timeout: 3_600_000,
  expect: { timeout: 120_000 },
  use: { actionTimeout: 120_000 },
});
