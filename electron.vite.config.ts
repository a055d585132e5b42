import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import { drawIcon } from './packaging/draw-icon';
import { recordBundledFiles } from './packaging/record-bundled-files';
import { solverFingerprint } from './packaging/solver-fingerprint.mts';

const fromRoot = (path: string): string => resolve(import.meta.dirname, path);

// The targets and CommonJS are those of the oldest Electron that the tests run on.
const NODE_TARGET = 'node18';
const CHROME_TARGET = 'chrome114';
const commonJs = { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: 'chunks/[name].js' } as const;
const record = recordBundledFiles(fromRoot('out/bundled-files.json'));
const fingerprint = () => solverFingerprint(import.meta.dirname);

export default defineConfig({
  main: {
    plugins: [fingerprint(), record(), drawIcon(fromRoot('renderer/icon.svg'))],
    build: {
      target: NODE_TARGET,
      rolldownOptions: {
        input: {
          electron: fromRoot('main/electron.ts'),
          cli: fromRoot('main/cli.ts'),
          command: fromRoot('main/command.ts'),
        },
        output: commonJs,
      },
    },
  },
  preload: {
    plugins: [record()],
    build: {
      target: NODE_TARGET,
      // A sandboxed preload can require nothing but Electron.
      externalizeDeps: false,
      rolldownOptions: { input: { index: fromRoot('preload/index.ts') }, output: commonJs },
    },
  },
  renderer: {
    root: fromRoot('renderer'),
    plugins: [react(), fingerprint(), record()],
    worker: { format: 'es', plugins: () => [fingerprint(), record()] },
    build: {
      target: CHROME_TARGET,
      outDir: fromRoot('out/renderer'),
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { input: fromRoot('renderer/index.html') },
    },
  },
});
