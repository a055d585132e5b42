import { wrap } from 'comlink';
import type { Bridge } from '../core/host/bridge';
import { createHostClient } from '../core/host/client';
import type { Engine } from './worker/engine';

export const host = createHostClient();

/** Electron's native features. It is undefined in a browser. */
export const bridge = (window as { silt?: Bridge }).silt;

/** Evaluates, solves and exports, off the UI thread. */
export const engine = wrap<Engine>(new Worker(new URL('./worker/main.ts', import.meta.url), { type: 'module' }));
