#!/usr/bin/env node
/** The `silt` command. */
import { join } from 'node:path';
import { supervise } from './cli/supervisor';

supervise(join(__dirname, 'command.js'), process.argv.slice(2));
