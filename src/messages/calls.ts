import { max, min } from '../language/intrinsics.js';
import { clip, plural, section } from '../language/text.js';
import { argumentDifferences } from '../matching/differences.js';
import { nearestMiss, type Miss } from '../matching/nearest.js';
import type { Difference } from '../matching/rules.js';
import { locationOf, type Site } from '../model/call-sites.js';
import type { Call, Wanted } from '../model/call.js';
import type { Details } from '../model/errors.js';
import { nameOf } from '../model/identity.js';
import { argumentDifferenceText } from './differences.js';
import { print, printAll, printError } from './print.js';
import { diffOf } from './runner-diff.js';

const CALLS_SHOWN = 10;
const CALL_LENGTH = 160;
/** Characters for the reasons under the nearest miss, and under each other call. */
const [NEAREST_REASONS, OTHER_REASONS] = [2000, 200];
const WIDEST_COLUMN = 72;

/** `payments.charge({ id: 7 })`, `player.volume = 3` or `config.timeout`. */
export function wantedText({ member, access, args }: Wanted, length = 600): string {
  const name = clip(nameOf(member), 200);
  if (access === 'get') return name;
  return access === 'set' ? `${name} = ${print(args[0], length)}` : `${name}(${printAll(args, length)})`;
}

export function callText(call: Call): string {
  return `${call.newTarget ? 'new ' : ''}${wantedText(call, CALL_LENGTH)}`;
}

export function withLocation(text: string, site: Site | undefined, width = 0): string {
  const location = locationOf(site);
  return location === undefined ? text : `${text.padEnd(width)}   at ${location}`;
}

export function outcomeText({ outcome, result }: Call): string {
  return outcome === 'threw' ? `threw ${printError(result)}` : `returned ${print(result, CALL_LENGTH)}`;
}

export function reasons(
  differences: readonly Difference[],
  budget = NEAREST_REASONS,
  text = argumentDifferenceText,
): string[] {
  const lines: string[] = [];
  let spent = 0;
  for (const difference of differences) {
    if (spent > budget)
      return [...lines, `… ${plural(differences.length - lines.length, 'more difference')}`];
    lines.push(text(difference));
    spent += lines.at(-1)?.length ?? 0;
  }
  return lines;
}

export interface Listing {
  readonly calls: readonly Call[];
  /** Shown before any others when there are too many. */
  readonly first?: readonly (Call | undefined)[];
  readonly notes?: (call: Call) => readonly string[];
}

/** Numbered calls with their places, each with its notes below it. */
export function listCalls(owner: string, { calls, first = [], notes }: Listing): string {
  if (calls.length === 0) return `There were no calls on ${clip(owner, 200)}.`;
  const chosen = new Set<Call>();
  for (const call of [...first.slice(0, CALLS_SHOWN), ...calls.slice(0, CALLS_SHOWN)])
    if (call && chosen.size < CALLS_SHOWN) chosen.add(call);
  const rows = [...chosen]
    .map((call) => ({ call, number: calls.indexOf(call) + 1 }))
    .filter(({ number }) => number > 0)
    .sort((a, b) => a.number - b.number);
  const titled = rows.map((row) => ({ ...row, title: `${row.number}. ${callText(row.call)}` }));
  const width = min(WIDEST_COLUMN, max(...titled.map(({ title }) => title.length)));
  const gap = (count: number): string[] => (count > 0 ? [`… ${plural(count, 'more call')}`] : []);
  const lines = titled.flatMap(({ call, number, title }, index) => [
    ...gap(number - (rows[index - 1]?.number ?? 0) - 1),
    withLocation(title, call.site, width),
    ...(notes?.(call) ?? []).map((note) => `     ${note}`),
  ]);
  return section(`Calls on ${clip(owner, 200)}`, ...lines, ...gap(calls.length - (rows.at(-1)?.number ?? 0)));
}

export function nearestCall(args: readonly unknown[], calls: readonly Call[]): Miss<Call> | undefined {
  return nearestMiss(calls, (call) => [args, call.args]);
}

/** Why a call does not have the wanted arguments: in full for the nearest miss, briefly for the others. */
export function missNotes(args: readonly unknown[], call: Call, nearest: Miss<Call> | undefined): string[] {
  return call === nearest?.candidate
    ? reasons(nearest.differences)
    : reasons(argumentDifferences(args, call.args), OTHER_REASONS);
}

/** What an error carries about the nearest miss: the runner's diff, and the error of a check that threw. */
export function missDetails(actual: unknown, differences: readonly Difference[]): Details {
  return {
    diff: diffOf(actual, differences),
    cause: differences.find(({ kind }) => kind === 'threw')?.error,
  };
}
