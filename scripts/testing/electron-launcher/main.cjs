/**
 * Stands in for Electron's default app, which the fallback runtime lacks: `electron [FLAGS] FOLDER [ARGS]` runs the app
 * in that folder.
 */
const { readFileSync } = require('node:fs');
const { resolve } = require('node:path');
const { app } = require('electron');

const [, folder] = process.argv.filter((word) => !word.startsWith('-'));
if (folder === undefined) {
  console.error('Give the folder of the app to run.');
  process.exit(2);
}

const { name, productName = name, version } = JSON.parse(readFileSync(resolve(folder, 'package.json'), 'utf8'));
app.name = productName;
if (version) app.setVersion(version);
app.setAppPath(resolve(folder));
// This tells the app that its own folder is among its arguments.
process.defaultApp = true;
require(resolve(folder));
