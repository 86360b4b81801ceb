// Runs the specs that start no process. Further arguments are mocha's, as in `npm run test:quick -- --grep captor`.
import { spawnSync } from 'node:child_process';
import specs from './in-process-specs.js';

const options = ['--no-config', '--reporter', 'dot', '--timeout', '20000', ...process.argv.slice(2)];
const mocha = ['--import', 'tsx/esm', 'node_modules/mocha/bin/mocha.js'];
process.exitCode =
  spawnSync(process.execPath, [...mocha, ...options, ...specs], { stdio: 'inherit' }).status ?? 1;
