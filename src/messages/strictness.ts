import { paragraphs, plural, section } from '../language/text.js';
import { nearestMiss, type Miss } from '../matching/nearest.js';
import { shortPath } from '../model/call-sites.js';
import type { Call } from '../model/call.js';
import { StrictnessError } from '../model/errors.js';
import { nameOf } from '../model/identity.js';
import type { Stubbing, UnusedStubbing } from '../model/stubbing.js';
import { callText, missDetails, nearestCall, reasons, wantedText, withLocation } from './calls.js';

const STUBBINGS_SHOWN = 5;
const REASONS_LENGTH = 400;
const LENIENCY = 'If that is intended, stub with lenient().given(…).';
const PER_FILE = "configure({ strictness: 'per-file' })   // fail only if no test of the file uses it";
const NO_FILE =
  "'per-file' acts as 'strict' here. It needs the runner's hook, such as givenly/mocha, and callSites left on.";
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
  return [...unused.slice(0, STUBBINGS_SHOWN).flatMap(explained), ...more(unused.length)];
}

function explained(unused: UnusedStubbing): string[] {
  return [stubbingLine(unused.stubbing), ...whyUnused(unused).map((line) => `  ${line}`)];
}

function whyUnused({ missed, calls, detour }: UnusedStubbing): string[] {
  const nearest = nearestCall(missed.args, calls);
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
      missed.access === 'get'
        ? 'no read reached it'
        : `${nameOf(missed.member)} was never ${missed.access === 'set' ? 'written' : 'called'}`,
      ...(detour ? [withLocation(`called instead: ${callText(detour)}`, detour.site)] : []),
    ];
  return [
    call.stubbing
      ? `another stubbing answered: ${stubbingLine(call.stubbing)}`
      : withLocation('the matching call came before it was stubbed', call.site),
  ];
}

function unusedText(unused: readonly UnusedStubbing[], lacksFile = false): string {
  const [it, was] = unused.length === 1 ? ['it', 'was'] : ['them', 'were'];
  const isDefault = !lacksFile && unused.some(({ stubbing }) => stubbing.madeIn === 'hook' && stubbing.site);
  return paragraphs(
    `${plural(unused.length, 'stubbing')} ${was} never used.`,
    section('Unused', ...listUnused(unused)),
    // A near miss is most likely a wrong argument. With no call at all, it is more likely a shared default.
    !isDefault && unused.every(({ calls }) => calls.length > 0)
      ? `Remove ${it}, or fix the call. ${LENIENCY}`
      : section(
          `Remove ${it}, or fix the call. For a default that only some tests need, as in a beforeEach`,
          ...(isDefault ? [PER_FILE, ...WAYS_OUT.map((way) => way.replace(' //', '     //'))] : WAYS_OUT),
        ),
    lacksFile && NO_FILE,
  );
}

export function unusedStubbings(unused: readonly UnusedStubbing[], lacksFile: boolean): StrictnessError {
  const [only] = unused;
  const nearest = only && unused.length === 1 ? nearestCall(only.missed.args, only.calls) : undefined;
  const details = nearest && missDetails(nearest.candidate.args, nearest.differences);
  return new StrictnessError('UNUSED_STUBBING', unusedText(unused, lacksFile), {
    site: only?.stubbing.site,
    ...details,
  });
}

/** It is a list to work through, so it is not cut short. */
export function unusedLines(
  files: readonly { readonly name: string | undefined; readonly lines: readonly UnusedStubbing[] }[],
): StrictnessError {
  const all = files.flatMap(({ lines }) => lines);
  const reports = files.flatMap(({ name, lines }) => [
    `${plural(lines.length, 'stubbing')} ${lines.length === 1 ? 'was' : 'were'} never used by any test of ${name ? shortPath(name) : 'the file'}.`,
    section('Unused', ...lines.flatMap(explained)),
  ]);
  const advice = `Remove ${all.length === 1 ? 'it' : 'them'}, or fix the call. ${LENIENCY}`;
  return new StrictnessError('UNUSED_STUBBING', [...reports, advice].join('\n\n'), {
    site: all[0]?.stubbing.site,
  });
}

export function unusedWarning(unused: readonly UnusedStubbing[]): string {
  return `[givenly] ${unusedText(unused)}`;
}

export function mismatchHint(missed: readonly UnusedStubbing[]): string {
  return paragraphs(
    section(
      `Hint from givenly: these stubbings went unused, and ${missed.some(({ detour }) => detour) ? 'other calls' : 'calls with other arguments'} got no answer`,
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
