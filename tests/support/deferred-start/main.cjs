/**
 * Runs the built editor, but keeps it from opening its window until `app` emits "release". Playwright can wait for
 * ever on a window that begins to load while it attaches, and it delays the start itself only when it is given no
 * `executablePath`.
 */
const { once } = require('node:events');
const { join } = require('node:path');
const { app } = require('electron');

const root = join(__dirname, '..', '..', '..');
app.setAppPath(root);
const released = Promise.all([app.whenReady(), once(app, 'release')]);
app.whenReady = () => released;
require(root);
