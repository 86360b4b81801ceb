// node bench/index.js [part …]
import { measureGrowth, measureLoops } from './loops.js';
import { MACHINE } from './report.js';
import { measureStartUp } from './start-up.js';
import { measureAwaits, measureSuites } from './suite.js';
import { measureVitestStartUp } from './vitest-start-up.js';

const PARTS = {
  suite: measureSuites,
  awaits: measureAwaits,
  'start-up': measureStartUp,
  'vitest-start-up': measureVitestStartUp,
  loops: measureLoops,
  growth: measureGrowth,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) throw new Error(`There is no part '${unknown}'. The parts: ${Object.keys(PARTS).join(', ')}.`);

console.log(MACHINE);
for (const part of wanted) PARTS[part]();
