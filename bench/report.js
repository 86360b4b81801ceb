import { cpus } from 'node:os';

export const ROUNDS = Number(process.env.ROUNDS ?? 5);

export const MACHINE = `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, fastest of ${ROUNDS} processes`;

/** A busy machine only ever adds time, so each case keeps its best round. Rounds go through all the cases in turn. */
export function fastest(cases) {
  const rounds = Array.from({ length: ROUNDS }, () => cases.map((measure) => measure()));
  return cases.map((_, index) =>
    rounds.map((round) => round[index]).reduce((best, time) => (time < best ? time : best)),
  );
}

export function duration(nanoseconds) {
  if (nanoseconds === null) return '–';
  const [divisor, unit] = nanoseconds >= 1e6 ? [1e6, 'ms'] : nanoseconds >= 1e3 ? [1e3, 'µs'] : [1, 'ns'];
  return `${Number((nanoseconds / divisor).toPrecision(3))} ${unit}`;
}

export function printTable(heading, rows) {
  const lines = [heading, heading.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`);
  console.log(`\n${lines.join('\n')}`);
}
