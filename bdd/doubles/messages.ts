import { paragraphs, section } from '../../src/language/text.js';
import { callText, listCalls, outcomeText, wantedText, withLocation } from '../../src/messages/calls.js';
import { print } from '../../src/messages/print.js';
import type { Call } from '../../src/model/call.js';
import { MisuseError } from '../../src/model/errors.js';
import type { Stubbing } from '../../src/model/stubbing.js';

export function notAClass(word: string, value: unknown): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(
      `${word} needs a class, but got ${print(value)}.`,
      section(
        'For example',
        "mock(Report, { useConstructor: ['sales'] })",
        'mock<Mailer>()   // an interface',
        'mockFn<typeof send>()   // a function',
        "mockConstruction(transports, 'SmtpClient')",
      ),
    ),
  );
}

export function loggedCall(call: Call): string {
  const outcome = call.access === 'set' ? '' : ` ${outcomeText(call)}${call.stubbing ? ' (stubbed)' : ''}`;
  return withLocation(`[givenly] ${callText(call)}${outcome}`, call.site);
}

export function invocationsReport(
  owner: string,
  calls: readonly Call[],
  unused: readonly Stubbing[],
): string {
  const lines = calls.flatMap((call, index) => [
    withLocation(`${index + 1}. ${callText(call)}`, call.site),
    ...(call.stubbing && call.stubbing.kind !== 'link'
      ? [withLocation('     stubbed', call.stubbing.site)]
      : []),
  ]);
  const made = calls.length > 0 ? `Calls on ${owner}:\n  ${lines.join('\n  ')}` : listCalls(owner, { calls });
  const stubbings = unused.map((stubbing) => withLocation(wantedText(stubbing), stubbing.site));
  return unused.length > 0 ? `${made}\n${paragraphs(section('Unused stubbings', ...stubbings))}` : made;
}
