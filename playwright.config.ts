import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'tests/e2e',
  // Two suit even a two-core machine, since a test spends about half of its time waiting.
  workers: 2,
  timeout: 480_000,
  expect: { timeout: 60_000 },
  use: { screenshot: 'only-on-failure' },
  projects: [
    { name: 'electron', use: { shell: 'electron' }, grepInvert: /@chromium/ },
    { name: 'chromium', use: { shell: 'chromium' }, grepInvert: /@electron/ },
  ],
});
