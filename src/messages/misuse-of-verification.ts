import { accessorText, paragraphs, section } from '../language/text.js';
import type { Site } from '../model/call-sites.js';
import type { Call, Wanted } from '../model/call.js';
import type { Member } from '../model/double.js';
import { MisuseError } from '../model/errors.js';
import { nameOf } from '../model/identity.js';
import { callText, wantedText, withLocation } from './calls.js';
import { print, printError } from './print.js';

export function unfinishedVerification(
  name: string,
  selected: Member | undefined,
  site: Site | undefined,
): MisuseError {
  const member = selected?.key === undefined ? undefined : accessorText(selected.key);
  const start = `then(${name}).should(…)`;
  const message = paragraphs(
    section(
      'A verification is unfinished, so it checked nothing',
      withLocation(`${start}${member ?? ''}`, site),
    ),
    section(
      'Finish it',
      `${start}${member ?? '.method'}(any());`,
      member
        ? `then(${name}).shouldHaveRead(${print(selected?.key)});`
        : `then(${name}).shouldHaveNoInteractions();`,
    ),
  );
  return new MisuseError('UNFINISHED_VERIFICATION', message, { site });
}

export function unawaitedVerification(wanted: Wanted, site: Site | undefined, cause: unknown): MisuseError {
  const message = paragraphs(
    section(
      `A timed verification ${cause ? 'failed, but was never awaited' : 'was still waiting when the test ended'}`,
      withLocation(wantedText(wanted), site),
    ),
    section('Put await before it', 'await then(mailer).should(timeout(200)).send(any());'),
  );
  return new MisuseError('UNAWAITED_VERIFICATION', message, { site, cause });
}

const UNSUPPORTED = {
  'timeout with no lower bound': [
    'timeout ends as soon as its count holds, and this count holds before any call.',
    'await then(mailer).should(afterDelay(200).never()).send(any());',
  ],
  'calls without an order': [
    'calls(n) works only in order. Outside one, use times(n) or atLeast(n).',
    'then(users).should(inOrder(users), calls(2)).find(any());',
  ],
  'atMost or only in order': [
    'inOrder does not support atMost or only. It takes times, never, atLeast, calls and timeout.',
    'then(users).should(order, times(2)).find(any());',
  ],
  'afterDelay in order': [
    'inOrder does not support afterDelay. It takes timeout.',
    'await then(mailer).should(order, timeout(200)).send(any());',
  ],
  'only or calls for reads': [
    'shouldHaveRead does not support only or calls: reads are counted, but are not interactions.',
    "then(config).shouldHaveRead('timeout', atLeastOnce());",
  ],
  'waiting for a write': [
    'A write cannot be verified with timeout or afterDelay, as an assignment gives no promise to await. Wait first.',
    'then(player).should().volume = 3;',
  ],
} as const;

export function unsupportedMode(what: keyof typeof UNSUPPORTED): MisuseError {
  const [reason, example] = UNSUPPORTED[what];
  return new MisuseError('UNSUPPORTED_MODE', paragraphs(reason, section('For example', example)));
}

export function notInOrder(name: string): MisuseError {
  return new MisuseError(
    'NOT_IN_ORDER',
    paragraphs(
      `${name} is not part of this inOrder.`,
      section('Name every mock when you make it', `const order = inOrder(…, ${name});`),
    ),
  );
}

export function notRecorded(name: string): MisuseError {
  return new MisuseError(
    'NOT_RECORDED',
    paragraphs(
      `${name} is stubOnly, so it has no calls to verify.`,
      section('Leave the option out', 'mock<Mailer>({ stubOnly: false })'),
    ),
  );
}

export function probeNotRecorded(wanted: Wanted): MisuseError {
  return new MisuseError(
    'NOT_RECORDED',
    paragraphs(
      `${wantedText(wanted)} cannot be verified: printers make that call too, so it is not recorded.`,
      section('A mock of a class that declares the method records it', 'mock(Money)'),
    ),
  );
}

/** A call that a check for no call could neither count nor rule out. */
export interface Doubt {
  readonly call: Call | undefined;
  /** What a predicate threw. Without it, the call only has more arguments than the `any()`s that were written. */
  readonly fault: { readonly error: unknown } | undefined;
}

export function inconclusive({ call, fault }: Doubt, site?: Site): MisuseError {
  const called = call && section('Called', withLocation(callText(call), call.site));
  const message = fault
    ? paragraphs(
        `A matcher threw ${printError(fault.error)}, so this check cannot tell that nothing matches.`,
        called,
        section('Make its predicate safe for every value', "argThat((mail) => mail.cc?.includes('bob'))"),
      )
    : paragraphs(
        'Each any() stands for one argument, and a call has more of them, so this check would pass it by.',
        called,
        section('To mean every call, write', `${call ? nameOf(call.member) : ''}(anyArgs())`),
        'To mean only calls without the further arguments, write isUndefined() for the next one.',
      );
  return new MisuseError('INCONCLUSIVE', message, { site, cause: fault?.error });
}

export function callsNotSeen(name: string): MisuseError {
  return new MisuseError(
    'NOT_RECORDED',
    paragraphs(
      `The calls of ${name} cannot be seen, so this check could never fail: it holds a function that was given as a value or assigned.`,
      section(
        'Leave the method to the mock, or make the value a function mock and check that',
        `then(${name}).should(never())(anyArgs());`,
      ),
    ),
  );
}
