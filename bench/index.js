import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { LIBRARIES } from './libraries.js';
import { WORKLOADS } from './workloads.js';

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const MEASURE = fileURLToPath(new URL('measure.js', import.meta.url));
const NAMES = Object.keys(LIBRARIES);
const PEERS = NAMES.filter((name) => !/^givenly|fake/.test(name));
const COLUMNS = [...Object.keys(WORKLOADS), 'import'];

const measure = (...args) =>
  JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', MEASURE, ...args.map(String)], { encoding: 'utf8' }),
  );

/** A busy machine only ever adds time, so each case keeps its best round. Rounds go through all the cases in turn. */
function fastest(cases) {
  const rounds = Array.from({ length: ROUNDS }, () => cases.map((args) => measure(...args)));
  return cases.map((_, index) =>
    rounds.map((round) => round[index]).reduce((best, time) => (time < best ? time : best)),
  );
}

function duration(nanoseconds) {
  if (nanoseconds === null) return '–';
  const [divisor, unit] = nanoseconds >= 1e6 ? [1e6, 'ms'] : nanoseconds >= 1e3 ? [1e3, 'µs'] : [1, 'ns'];
  return `${Number((nanoseconds / divisor).toPrecision(3))} ${unit}`;
}

function printTable(heading, rows) {
  console.log(
    `\n${[heading, heading.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')}`,
  );
}

const bar = (title, value, limit) => [title, value.toFixed(2), limit, value <= limit ? 'met' : 'MISSED'];

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, fastest of ${ROUNDS} processes`);

const times = Object.fromEntries(
  COLUMNS.map((column) => [
    column,
    Object.fromEntries(
      fastest(NAMES.map((name) => [name, column])).map((time, index) => [NAMES[index], time]),
    ),
  ]),
);
printTable(
  ['Library', ...COLUMNS],
  NAMES.map((name) => [name, ...COLUMNS.map((column) => duration(times[column][name]))]),
);

const ratio = (column, ours, peers) =>
  times[column][ours] / Math.min(...peers.map((peer) => times[column][peer]));
const growth = (what, counts) => {
  const totals = fastest(counts.map((count) => ['givenly', what, count]));
  return counts
    .slice(1)
    .map((count, index) => bar(`${count} ${what} ÷ ${counts[index]}`, totals[index + 1] / totals[index], 12));
};

printTable(
  ['Bar', 'Measured', 'At most', 'Verdict'],
  [
    ...['small test', 'small test, 4 methods'].map((column) =>
      bar(
        `${column} ÷ best of sinon, jest-mock, @vitest/spy`,
        ratio(column, 'givenly', ['sinon', 'jest-mock', '@vitest/spy']),
        0.6,
      ),
    ),
    bar(
      'small test with no call sites ÷ fastest peer',
      ratio('small test', 'givenly, no call sites', PEERS),
      1,
    ),
    bar('stubbed call ÷ fastest peer', ratio('stubbed call', 'givenly', PEERS), 0.33),
    bar('import ÷ sinon', ratio('import', 'givenly', ['sinon']), 0.25),
    ...growth('calls', [1000, 10_000, 100_000, 1_000_000]),
    ...growth('steps', [1000, 10_000]),
    bar('bytes a call, over a million', measure('givenly', 'memory', 1_000_000), 200),
    bar('the same with a computed answer', measure('givenly', 'answered memory', 1_000_000), 200),
    bar('the same with stubOnly', measure('givenly', 'stubOnly memory', 1_000_000), 1),
  ],
);
