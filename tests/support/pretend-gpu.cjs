/** For `--require`: makes Silt believe that this machine has a GPU, so that it starts Chromium with the flags for one. */
const fs = require('node:fs');

const { existsSync } = fs;
fs.existsSync = (path) => path === '/dev/nvidiactl' || existsSync(path);
