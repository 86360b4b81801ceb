// One measurement, in a process of its own: node bench/measure.js <library> <what> [count]
import { LIBRARIES } from './libraries.js';
import { ordered, story, WORKLOADS } from './workloads.js';

const [name, what, count] = process.argv.slice(2);
const WARM_UP_MS = 250;
const MEASURE_MS = 500;
const MEMORY_CASES = {
  memory: {},
  'stubOnly memory': { stubOnly: true },
};

/** The mean, so that garbage collection is paid for. It yields between batches, as a runner does between tests. */
async function nanosecondsPerRun(run, duration) {
  let [runs, spent] = [0, 0];
  for (let batch = 1; spent < duration;) {
    const start = performance.now();
    for (let index = 0; index < batch; index++) run();
    const took = performance.now() - start;
    [runs, spent] = [runs + batch, spent + took];
    if (took < 2) batch *= 2;
    await new Promise(setImmediate);
  }
  return (spent * 1e6) / runs;
}

async function time(run) {
  await nanosecondsPerRun(run, WARM_UP_MS);
  return nanosecondsPerRun(run, MEASURE_MS);
}

async function importTime() {
  const start = performance.now();
  await import(LIBRARIES[name].module);
  return (performance.now() - start) * 1e6;
}

async function bytesPerCall(options) {
  const users = (await import('givenly')).mock(options);
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const before = heap();
  for (let id = 0; id < count; id++) users.find(id);
  const bytes = (heap() - before) / count;
  users.find(0);
  return bytes;
}

async function measure() {
  if (what === 'import') return LIBRARIES[name].module ? importTime() : null;
  if (what in MEMORY_CASES) return bytesPerCall(MEMORY_CASES[what]);
  const library = await LIBRARIES[name].load();
  if (what === 'calls') return time(() => story(library, Number(count)));
  if (what === 'steps') return time(() => ordered(library, Number(count)));
  const { per, needs, run } = WORKLOADS[what];
  return needs && !library[needs] ? null : (await time(() => run(library))) / per;
}

console.log(JSON.stringify(await measure()));
