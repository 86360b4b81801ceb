// Single operations, warm and with no session. Each figure comes from a process of its own.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { LIBRARIES } from './libraries.js';
import { duration, fastest, printTable } from './report.js';
import { WORKLOADS } from './workloads.js';

const MEASURE = fileURLToPath(new URL('measure.js', import.meta.url));

const measure = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', MEASURE, ...args.map(String)], { encoding: 'utf8' }),
  );

export function measureLoops() {
  const names = Object.keys(LIBRARIES);
  const columns = [...Object.keys(WORKLOADS), 'import'];
  const times = columns.map((column) => fastest(names.map((name) => () => measure(name, column))));
  printTable(
    ['Library', ...columns],
    names.map((name, row) => [name, ...times.map((column) => duration(column[row]))]),
  );
}

export function measureGrowth() {
  const growth = (what, counts) =>
    fastest(counts.map((count) => () => measure('givenly', what, count) / count)).map((time, index) => [
      `${counts[index].toLocaleString('en')} ${what}`,
      duration(time),
    ]);
  const bytes = (title, what) => [title, `${Math.round(measure('givenly', what, 1_000_000))} bytes`];
  printTable(
    ['Growth', 'Each'],
    [
      ...growth('calls', [1000, 10_000, 100_000, 1_000_000]),
      ...growth('steps', [1000, 10_000]),
      bytes('memory, over a million calls', 'memory'),
      bytes('the same with stubOnly', 'stubOnly memory'),
    ],
  );
}
