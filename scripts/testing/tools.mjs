/** Gets what tests need beyond node_modules, as far as that is possible without root. */
import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { run, say } from '../lib/run.mjs';
import { installChromium } from './chromium.mjs';
import { findElectron } from './electron.mjs';
import { TOOLS_FOLDER } from './packaged-tool.mjs';
import { installPythonPackages } from './python.mjs';

const PYTHON_TOOLS = {
  readers: { list: 'interop/requirements.txt', name: 'the reference readers', modules: 'alembic3d, plyfile, pxr.Usd' },
  blender: { list: 'interop/requirements-blender.txt', name: 'Blender (1 GB)', modules: 'bpy' },
  openjd: { list: 'farm/requirements-openjd.txt', name: 'openjd-cli', modules: 'openjd.cli' },
};

/**
 * A tool that cannot be had does not stop the other tests.
 * @template Tool
 * @param {string} name
 * @param {() => Tool} get
 */
function orSkip(name, get) {
  try {
    return get();
  } catch (error) {
    say(`The tests that need ${name} will be skipped: ${error.message}`);
    return null;
  }
}

/**
 * In a process of its own, since opening an adapter changes the environment.
 * @returns {{ browser: ?string, hasAdapter: boolean }}
 */
function probeMachine() {
  const script = "import('vite').then((vite) => vite.runnerImport('./scripts/testing/probe-machine.ts'))";
  const { ok, stdout, output } = run(process.execPath, ['--eval', script]);
  if (!ok) throw new Error(`The search for a browser and an adapter failed:\n${output}`);
  return JSON.parse(stdout.split('\n').at(-1));
}

/** With no other adapter, Dawn can use a Chromium's SwiftShader, if it can find that Chromium's Vulkan loader. */
function swiftShaderEnv(chromium) {
  const folders = [dirname(realpathSync(chromium)), '/usr/lib/chromium'];
  const loader = folders.find((folder) => existsSync(join(folder, 'libvulkan.so.1')));
  return loader ? { LD_LIBRARY_PATH: [process.env.LD_LIBRARY_PATH, loader].filter(Boolean).join(':') } : {};
}

/** Lets `npx vitest` and `npx playwright test` find the same programs: see tests/support/editor.ts. */
function recordPrograms(programs) {
  const record = join(TOOLS_FOLDER, 'programs.json');
  const earlier = existsSync(record) ? JSON.parse(readFileSync(record, 'utf8')) : {};
  mkdirSync(TOOLS_FOLDER, { recursive: true });
  writeFileSync(`${record}.new`, JSON.stringify({ ...earlier, ...programs }));
  renameSync(`${record}.new`, record);
}

/**
 * @param {Set<import('./needs.mjs').Need>} needs
 * @returns {Record<string, string>} what to add to the tests' environment
 */
export function prepareTools(needs) {
  for (const [need, tool] of Object.entries(PYTHON_TOOLS)) {
    if (needs.has(need)) orSkip(tool.name, () => installPythonPackages(tool));
  }
  if (!needs.has('browsers') && !needs.has('adapter')) return {};

  const { browser, hasAdapter } = probeMachine();
  const needsSwiftShader = !hasAdapter && process.platform === 'linux';
  const chromium = (needs.has('browsers') || needsSwiftShader) && (browser ?? orSkip('Chromium', installChromium));
  const electron = needs.has('browsers') && (process.env.SILT_ELECTRON || orSkip('Electron', findElectron));
  const programs = { ...(chromium && { SILT_CHROMIUM: chromium }), ...(electron && { SILT_ELECTRON: electron }) };
  recordPrograms(programs);
  return { ...programs, ...(needsSwiftShader && chromium && swiftShaderEnv(chromium)) };
}
