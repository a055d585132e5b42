/** Unpacks the Chromium package installed in the current folder. The package itself unpacks into TMPDIR. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const folder = resolve('node_modules/@sparticuz/chromium');
const { inflate } = await import(pathToFileURL(resolve(folder, 'build/esm/lambdafs.js')).href);
const archives = resolve(folder, 'bin');
for (const name of readdirSync(archives)) await inflate(resolve(archives, name));

const fontSettings = resolve('fonts/fonts.conf');
writeFileSync(fontSettings, readFileSync(fontSettings, 'utf8').replaceAll('/tmp/fonts', resolve('fonts')));
