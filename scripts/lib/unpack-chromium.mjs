/** Unpacks the Chromium package installed in the current folder. The package itself unpacks into TMPDIR. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const { inflate } = createRequire(resolve('package.json'))('@sparticuz/chromium');
const archives = resolve('node_modules/@sparticuz/chromium/bin');
for (const name of readdirSync(archives)) await inflate(resolve(archives, name));

const fontSettings = resolve('fonts/fonts.conf');
writeFileSync(fontSettings, readFileSync(fontSettings, 'utf8').replaceAll('/tmp/fonts', resolve('fonts')));
