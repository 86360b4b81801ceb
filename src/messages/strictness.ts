import { paragraphs, plural, section } from '../language/text.js';
import { nearestMiss, type Miss } from '../matching/nearest.js';
import type { Call } from '../model/call.js';
import { StrictnessError } from '../model/errors.js';
import { nameOf } from '../model/identity.js';
import type { Stubbing } from '../model/stubbing.js';
import { callText, missDetails, nearestCall, reasons, wantedText, withLocation } from './calls.js';

export interface UnusedStubbing {
  readonly stubbing: Stubbing;
  /** The calls of the same member. */
  readonly calls: readonly Call[];
}

const STUBBINGS_SHOWN = 5;
const REASONS_LENGTH = 400;
const LENIENCY = 'If that is intended, stub with lenient().given(…).';
const WAYS_OUT = [
  'lenient().given(…)                  // this stubbing',
  "mock({ strictness: 'lenient' })     // this mock",
  "setStrictness('lenient')            // this test, or from a beforeEach its suite",
  "configure({ strictness: 'warn' })   // the whole run, while you move a suite over",
];

const stubbingLine = (stubbing: Stubbing): string => withLocation(wantedText(stubbing, 200), stubbing.site);
const more = (count: number): string[] =>
  count > STUBBINGS_SHOWN ? [`… ${plural(count - STUBBINGS_SHOWN, 'more stubbing')}`] : [];

function listUnused(unused: readonly UnusedStubbing[]): string[] {
  const lines = unused
    .slice(0, STUBBINGS_SHOWN)
    .flatMap(({ stubbing, calls }) => [
      stubbingLine(stubbing),
      ...whyUnused(stubbing, calls).map((line) => `  ${line}`),
    ]);
  return [...lines, ...more(unused.length)];
}

function whyUnused(stubbing: Stubbing, calls: readonly Call[]): string[] {
  const nearest = nearestCall(stubbing.args, calls);
  if (nearest) {
    const { candidate, differences } = nearest;
    return [
      withLocation(`nearest call: ${callText(candidate)}`, candidate.site),
      ...reasons(differences, REASONS_LENGTH).map((line) => `  ${line}`),
    ];
  }
  const [call] = calls;
  if (!call)
    return [
      stubbing.access === 'get'
        ? 'no read reached it'
        : `${nameOf(stubbing.member)} was never ${stubbing.access === 'set' ? 'written' : 'called'}`,
    ];
  return [
    call.stubbing
      ? `another stubbing answered: ${stubbingLine(call.stubbing)}`
      : withLocation('the matching call came before it was stubbed', call.site),
  ];
}

function unusedText(unused: readonly UnusedStubbing[]): string {
  const [it, was] = unused.length === 1 ? ['it', 'was'] : ['them', 'were'];
  return paragraphs(
    `${plural(unused.length, 'stubbing')} ${was} never used.`,
    section('Unused', ...listUnused(unused)),
    // A near miss is most likely a wrong argument. With no call at all, it is more likely a shared default.
    unused.every(({ calls }) => calls.length > 0)
      ? `Remove ${it}, or fix the call. ${LENIENCY}`
      : section(
          `Remove ${it}, or fix the call. For a default that only some tests need, as in a beforeEach`,
          ...WAYS_OUT,
        ),
  );
}

export function unusedStubbings(unused: readonly UnusedStubbing[]): StrictnessError {
  const [only] = unused;
  const nearest = only && unused.length === 1 ? nearestCall(only.stubbing.args, only.calls) : undefined;
  const details = nearest && missDetails(nearest.candidate.args, nearest.differences);
  return new StrictnessError('UNUSED_STUBBING', unusedText(unused), {
    site: only?.stubbing.site,
    ...details,
  });
}

export function unusedWarning(unused: readonly UnusedStubbing[]): string {
  return `[givenly] ${unusedText(unused)}`;
}

export function mismatchHint(missed: readonly UnusedStubbing[]): string {
  return paragraphs(
    section(
      'Hint from givenly: these stubbings went unused, and calls with other arguments got no answer',
      ...listUnused(missed.slice(0, 2)),
    ),
  );
}

function missedStubbings(
  call: Call,
  stubbings: readonly Stubbing[],
): { text: string; nearest: Miss<Stubbing> | undefined } {
  const nearest = nearestMiss(stubbings, (stubbing) => [stubbing.args, call.args]);
  const ordered = [...new Set([...(nearest ? [nearest.candidate] : []), ...stubbings])];
  const lines = ordered
    .slice(0, STUBBINGS_SHOWN)
    .flatMap((stubbing) => [
      stubbingLine(stubbing),
      ...(stubbing === nearest?.candidate ? reasons(nearest.differences).map((line) => `  ${line}`) : []),
    ]);
  const called = section('Called', withLocation(callText(call), call.site));
  return {
    text: lines.length > 0 ? `${called}\n${section('Stubbed', ...lines, ...more(stubbings.length))}` : called,
    nearest,
  };
}

export function argumentMismatch(call: Call, stubbings: readonly Stubbing[]): StrictnessError {
  const { text, nearest } = missedStubbings(call, stubbings);
  const message = paragraphs(
    `${nameOf(call.member)} was called with arguments that no stubbing matches.`,
    text,
    `Fix the call or the stubbing. ${LENIENCY}`,
  );
  return new StrictnessError(
    'ARGUMENT_MISMATCH',
    message,
    nearest && missDetails(call.args, nearest.differences),
  );
}

export function unstubbedCall(call: Call, stubbings: readonly Stubbing[]): StrictnessError {
  const { text, nearest } = missedStubbings(call, stubbings);
  const message = paragraphs(
    `${nameOf(call.member)} is not stubbed for this call, and its default answer is THROWS_ON_UNSTUBBED.`,
    text,
    section(
      'The call inside given(…) throws too, so stub it answer-first',
      'willReturn(ada).given(users).find(1);',
    ),
  );
  return new StrictnessError(
    'UNSTUBBED_CALL',
    message,
    nearest && missDetails(call.args, nearest.differences),
  );
}

export function swallowedHint({ message }: Error): string {
  return paragraphs('Hint from givenly: the code under test was thrown this error.', message);
}
