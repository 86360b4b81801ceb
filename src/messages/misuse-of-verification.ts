import { accessorText, paragraphs, section } from '../language/text.js';
import type { Key } from '../language/types.js';
import type { Fault } from '../matching/faults.js';
import { ruleOf } from '../matching/rules.js';
import type { Site } from '../model/call-sites.js';
import type { Call, Wanted } from '../model/call.js';
import type { Member } from '../model/double.js';
import { MisuseError } from '../model/errors.js';
import { nameOf } from '../model/identity.js';
import { callText, wantedText, withLocation } from './calls.js';
import { badArgument } from './misuse.js';
import { print, printAll, printError } from './print.js';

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
  'own mode for reads': [
    'shouldHaveRead does not support a verificationMode: reads are counted, but are not recorded as calls.',
    "then(config).shouldHaveRead('timeout', times(between(2, 4)));",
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
  /** The arguments that the test wrote. */
  readonly args?: readonly unknown[];
  /** Whether a plain `undefined` among them would not stand for a missing argument. */
  readonly isExact?: boolean;
  /** Without a fault, all that was written matches, and the call merely has more arguments. */
  readonly fault: Fault | undefined;
}

const isAny = (argument: unknown): boolean => ruleOf(argument)?.takesAnything === true;

export function inconclusive({ call, args = [], isExact, fault }: Doubt, site?: Site): MisuseError {
  const called = call && section('Called', withLocation(callText(call), call.site));
  if (fault === 'unreadable') return new MisuseError('INCONCLUSIVE', unreadableContent(called), { site });
  const start = `${call ? nameOf(call.member) : ''}(${printAll(args)}`;
  const end = isExact ? 'isUndefined()' : 'undefined';
  const message = fault
    ? paragraphs(
        `A matcher threw ${printError(fault.error)}, so this check cannot tell that nothing matches.`,
        called,
        section('Make its predicate safe for every value', "argThat((mail) => mail.cc?.includes('bob'))"),
      )
    : paragraphs(
        'A call matches every argument that was written, and merely has more, so this check would pass it by.',
        called,
        section(
          'To mean such calls too, end the arguments with anyArgs()',
          `${args.every(isAny) && call ? `${nameOf(call.member)}(` : `${start}, `}anyArgs())`,
        ),
        section(`To mean only calls with no more arguments, end them with ${end}`, `${start}, ${end})`),
      );
  return new MisuseError('INCONCLUSIVE', message, { site, cause: fault?.error });
}

function unreadableContent(called: string | undefined): string {
  return paragraphs(
    'All that can be read of the arguments matches. A body or a blob cannot be read at once, so this check cannot tell that nothing matches.',
    called,
    section(
      'To forbid them whatever their content, match the rest',
      "objectContaining({ method: 'POST', url })",
    ),
    section('To forbid only that very object', 'same(request)'),
    section(
      'To forbid some content, capture each and read it',
      'then(fetch).should(atLeast(0))(sent.capture());',
      "for (const request of sent.values) expect(await request.text()).not.to.equal('…');",
    ),
  );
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

export function slipOfName(member: Member, meant: string): MisuseError {
  return new MisuseError(
    'INCONCLUSIVE',
    paragraphs(
      `The mocked class has no ${print(member.key)}, so this check could never fail. Did you mean '${meant}'?`,
      section('Write', member.double.name + accessorText(meant)),
      section(
        'If it is an abstract method, say so by stubbing it',
        `lenient().willDoNothing().given(${member.double.name})${accessorText(member.key as Key)}(anyArgs());`,
      ),
    ),
  );
}

export function chainEnds(wanted: Wanted): MisuseError {
  return new MisuseError(
    'NOT_A_MOCK',
    paragraphs(
      `The chain cannot go on after ${wantedText(wanted)}, which gives no mock.`,
      section(
        'Give each call a sentence of its own, or make the mock with a default answer for chains',
        'mock<Response>({ defaultAnswer: RETURNS_SELF })',
        'mock<Database>({ defaultAnswer: RETURNS_DEEP_STUBS })',
      ),
    ),
  );
}

export function chainInTime(wanted: Wanted, key: string): MisuseError {
  return new MisuseError(
    'UNSUPPORTED_MODE',
    paragraphs(
      `A timed verification gives a promise, so no chain can go on after ${wantedText(wanted)}.`,
      section(
        'Write the way to the last call inside then(…)',
        `await then(${wantedText(wanted)}).should(timeout(200))${accessorText(key)}(…);`,
      ),
    ),
  );
}

export function notAVerdict(description: string, result: unknown): MisuseError {
  return badArgument(
    `verificationMode(${print(description)}, …)`,
    'a function that gives true or false at once',
    result,
    "verificationMode('an even number of calls', (calls) => calls.length % 2 === 0)",
  );
}

export function unawaitedVerifyAll(site: Site | undefined): MisuseError {
  const message = paragraphs(
    section(
      'A verifyAll was not awaited before the test ended',
      withLocation('verifyAll(async () => …)', site),
    ),
    section('Put await before it', 'await verifyAll(async () => { … });'),
  );
  return new MisuseError('UNAWAITED_VERIFICATION', message, { site });
}

export function shouldWithoutBrackets(word: string): MisuseError {
  return new MisuseError(
    'UNKNOWN_WORD',
    paragraphs(
      `${print(word)} cannot follow should, which needs its brackets.`,
      section('For example', 'then(mailer).should().send(any());'),
    ),
  );
}
