import { clip, paragraphs, plural, section } from '../language/text.js';
import { differsInCount } from '../matching/arity.js';
import { locationOf, type Site } from '../model/call-sites.js';
import type { Call, Wanted } from '../model/call.js';
import type { Member } from '../model/double.js';
import { VerificationError, type VerificationCode } from '../model/errors.js';
import type { Condition, Expectation } from '../model/expectation.js';
import { nameOf } from '../model/identity.js';
import {
  callText,
  listCalls,
  missDetails,
  missNotes,
  nearestCall,
  wantedText,
  withLocation,
} from './calls.js';
import { print, printError } from './print.js';

export interface Miscount {
  readonly wanted: Wanted;
  /** Those whose calls could have matched. */
  readonly members: readonly Member[];
  readonly expectation: Expectation;
  readonly found: readonly Call[];
  readonly isShort: boolean;
  /** Whose calls `calls` are. */
  readonly owner: string;
  readonly calls: readonly Call[];
  readonly inOrder: { readonly cursor: Call | undefined } | undefined;
  readonly site: Site | undefined;
}

function expectationText({ kind, count, condition, wait }: Expectation, noun: string): string {
  const bound = kind === 'atLeast' ? 'at least ' : kind === 'atMost' ? 'at most ' : '';
  const counted = count === 0 && kind === 'times' ? `no ${noun}` : `${bound}${plural(count, noun)}`;
  const amount = condition ? conditionText(condition, noun) : counted;
  const time = wait ? ` ${wait.kind === 'timeout' ? 'within' : 'after'} ${wait.ms} ms` : '';
  return `${amount}${kind === 'only' ? ' and no other' : ''}${time}`;
}

function conditionText(condition: Condition, noun: string): string {
  return 'text' in condition
    ? clip(condition.text, 200)
    : `the number of ${noun}s to be ${print(condition.matcher)}`;
}

function countCode({ count, condition }: Expectation, found: number, isShort: boolean): VerificationCode {
  if (condition && found > 0) return 'CONDITION_NOT_MET';
  if (isShort) return found > 0 ? 'TOO_FEW_CALLS' : 'WANTED_BUT_NOT_INVOKED';
  return found <= count ? 'UNWANTED_INTERACTIONS' : count === 0 ? 'NEVER_WANTED' : 'TOO_MANY_CALLS';
}

const descriptionOf = ({ description }: Expectation): string | undefined =>
  description && clip(description, 600);

export function wrongCount({
  wanted,
  members,
  expectation,
  found,
  isShort,
  owner,
  calls,
  inOrder,
  site,
}: Miscount): VerificationError {
  const cursor = inOrder?.cursor;
  const counted = new Set(found);
  const misses = calls.filter(
    (call) => members.includes(call.member) && call.access === wanted.access && !counted.has(call),
  );
  const isPast = (call: Call): boolean => cursor !== undefined && call.position <= cursor.position;
  const nearest =
    isShort || expectation.condition
      ? nearestCall(
          wanted.args,
          misses.filter((call) => !isPast(call)),
        )
      : undefined;
  const missed = new Set(misses);
  const notes = (call: Call): string[] => {
    if (call === cursor) return ['the last call verified in this order'];
    if (counted.has(call)) return found.length < calls.length ? ['matches'] : [];
    if (!missed.has(call)) return [];
    const why = missNotes(wanted.args, call, nearest);
    if (why.length > 0) return why;
    if (differsInCount(wanted.args, call))
      return [`has ${plural(call.args.length, 'argument')}, and this mock counts them`];
    return isPast(call) ? ['matches, but came too early'] : why;
  };
  const culprit = isShort
    ? nearest?.candidate
    : (found[expectation.count] ?? calls.find((call) => !counted.has(call)));
  const first = [
    culprit,
    cursor,
    ...found.slice(0, 4),
    ...(cursor ? misses.filter(isPast).slice(-2) : []),
    ...misses.slice(0, 4),
  ];
  const others =
    expectation.kind === 'only' && calls.length > found.length
      ? ` and ${plural(calls.length - found.length, 'other')}`
      : '';
  const noun = wanted.access === 'set' ? 'matching write' : 'matching call';
  const message = paragraphs(
    descriptionOf(expectation),
    `${clip(nameOf(wanted.member), 200)}: wanted ${expectationText(expectation, noun)}${inOrder ? ' in order' : ''}, got ${expectation.condition ? plural(found.length, noun) : found.length}${others}.`,
    [
      section(
        expectation.count === 0 && !expectation.condition ? 'Not wanted' : 'Wanted',
        wantedText(wanted),
      ),
      ...(cursor ? [section('After', withLocation(callText(cursor), cursor.site))] : []),
      listCalls(owner, { calls, first, notes }),
    ].join('\n'),
  );
  const code = inOrder
    ? 'OUT_OF_ORDER'
    : nearest && found.length === 0
      ? 'ARGUMENTS_DIFFER'
      : countCode(expectation, found.length, isShort);
  return new VerificationError(code, message, {
    site,
    ...(nearest && missDetails(nearest.candidate.args, nearest.differences)),
  });
}

export function wrongReadCount(
  wanted: Wanted,
  expectation: Expectation,
  reads: number,
  isShort: boolean,
  site: Site | undefined,
): VerificationError {
  const message = paragraphs(
    descriptionOf(expectation),
    `${wantedText(wanted)}: wanted ${expectationText(expectation, 'read')}, got ${reads}.`,
  );
  return new VerificationError(countCode(expectation, reads, isShort), message, { site });
}

const UNWANTED = {
  none: { wanted: 'no interactions', note: [] },
  'no more': { wanted: 'no more interactions', note: ['not verified'] },
  'no more in order': {
    wanted: 'no more interactions in order',
    note: ['after the last call verified in this order'],
  },
};

export function interactionsText(
  kind: keyof typeof UNWANTED,
  owner: string,
  calls: readonly Call[],
  unwanted: readonly Call[],
): string {
  const { wanted, note } = UNWANTED[kind];
  const marked = new Set(unwanted);
  return paragraphs(
    `${clip(owner, 200)}: wanted ${wanted}, got ${unwanted.length}.`,
    listCalls(owner, { calls, first: unwanted, notes: (call) => (marked.has(call) ? note : []) }),
  );
}

export function unwantedInteractions(...parts: Parameters<typeof interactionsText>): VerificationError {
  return new VerificationError('UNWANTED_INTERACTIONS', interactionsText(...parts));
}

/** What the failures of a `verifyAll` share of a message, and how little is still worth reading. */
const [ROOM_FOR_FAILURES, LEAST_ROOM] = [8000, 150];

/** `stop` is an error that ended the body early. */
export function severalFailures(
  failures: readonly Error[],
  stop: { readonly error: unknown } | undefined,
  site: Site | undefined,
): VerificationError {
  const shown = failures.slice(0, ROOM_FOR_FAILURES / LEAST_ROOM / 2);
  const items = shown.map(({ message, stack = '' }, index) => {
    const place = locationOf({ stack: stack.slice(stack.indexOf(message) + message.length) });
    const text = clip(message, (ROOM_FOR_FAILURES / shown.length - LEAST_ROOM) | 0).replace(
      /\n(?=.)/g,
      '\n   ',
    );
    return `${index + 1}. ${place === undefined ? '' : `${place}\n   `}${text}`;
  });
  const message = paragraphs(
    `${plural(failures.length, 'verification')} failed.`,
    ...items,
    failures.length > shown.length && `… ${plural(failures.length - shown.length, 'more failure')}`,
    stop && `The rest of the body did not run, as it threw ${printError(stop.error)}`,
  );
  return new VerificationError('SEVERAL_FAILURES', message, { site, cause: stop?.error });
}
