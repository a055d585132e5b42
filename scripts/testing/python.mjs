import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fromRoot, run, say } from '../lib/run.mjs';

/**
 * Installs a list of requirements into the virtual environment `.venv`. Once its modules load, a copy of the list is
 * left there, which tells later runs and the tests that it is installed.
 * @param {{ list: string, name: string, modules: string }} tool
 */
export function installPythonPackages({ list, name, modules }) {
  const requirements = fromRoot('tests', list);
  const stamp = fromRoot('.venv', basename(list));
  const wanted = readFileSync(requirements, 'utf8');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  rmSync(stamp, { force: true });
  const system = ['python3', 'python', 'py'].find((command) => run(command, ['-c', 'import venv']).ok);
  if (!system) throw new Error('there is no Python 3.');

  say(`Installing ${name}…`);
  const python = fromRoot('.venv', process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');
  // Debian's Python cannot put pip into an environment until python3-venv is installed.
  const hasPip = run(python, ['-m', 'pip', '--version']).ok || run(system, ['-m', 'venv', '.venv']).ok;
  if (!hasPip) run(system, ['-m', 'venv', '--without-pip', '.venv']);
  const [command, ...pip] = hasPip ? [python, '-m', 'pip'] : [system, '-m', 'pip', '--python', python];
  const installed = run(command, [...pip, 'install', '--requirement', requirements]);
  const { ok, output } = installed.ok ? run(python, ['-c', `import ${modules}`]) : installed;
  if (!ok) throw new Error(output.split('\n').at(-1));
  writeFileSync(stamp, wanted);
}
