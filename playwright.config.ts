import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'tests/e2e',
  // The solver, the viewport and the browser already share every core.
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  use: { actionTimeout: 30_000, screenshot: 'only-on-failure' },
  projects: [
    { name: 'electron', use: { shell: 'electron' }, grepInvert: /@chromium/ },
    { name: 'chromium', use: { shell: 'chromium' }, grepInvert: /@electron/ },
  ],
});
