/** For `--require`: Silt then takes this machine for one with a GPU, and gives Chromium the switches for that. */
const fs = require('node:fs');

const { existsSync } = fs;
fs.existsSync = (path) => path === '/dev/nvidiactl' || existsSync(path);
