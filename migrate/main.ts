import { run } from './command/run.js';

process.exitCode = run(process.argv.slice(2));
