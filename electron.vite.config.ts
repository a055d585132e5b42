import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';

const fromRoot = (path: string): string => resolve(import.meta.dirname, path);

// The targets and CommonJS are those of the oldest Electron that the tests run on.
const NODE_TARGET = 'node18';
const CHROME_TARGET = 'chrome114';
const commonJs = { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: 'chunks/[name].js' } as const;

export default defineConfig({
  main: {
    build: {
      target: NODE_TARGET,
      rolldownOptions: {
        input: { electron: fromRoot('main/electron.ts'), cli: fromRoot('main/cli.ts') },
        output: commonJs,
      },
    },
  },
  preload: {
    build: {
      target: NODE_TARGET,
      // A sandboxed preload can require nothing but Electron.
      externalizeDeps: false,
      rolldownOptions: { input: { index: fromRoot('preload/index.ts') }, output: commonJs },
    },
  },
  renderer: {
    root: fromRoot('renderer'),
    plugins: [react()],
    worker: { format: 'es' },
    build: {
      target: CHROME_TARGET,
      outDir: fromRoot('out/renderer'),
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { input: fromRoot('renderer/index.html') },
    },
  },
});
