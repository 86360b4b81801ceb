import { clip, paragraphs, plural, section } from '../../src/language/text.js';
import type { Difference } from '../../src/matching/rules.js';
import {
  listCalls,
  missDetails,
  missNotes,
  nearestCall,
  outcomeText,
  reasons,
} from '../../src/messages/calls.js';
import { differenceText } from '../../src/messages/differences.js';
import { print, printAll } from '../../src/messages/print.js';
import type { Call } from '../../src/model/call.js';
import { MisuseError, type Details } from '../../src/model/errors.js';

/** What a chai assertion was about. */
export interface Asked {
  readonly name: string;
  readonly calls: readonly Call[];
  readonly wantedArgs: readonly unknown[] | undefined;
}

/** sinon's `printf`. One pass over sinon-chai's own format, so a `%` in the user's text stays as it is. */
export function formatForSinonChai(format: string, args: readonly unknown[], asked: Asked): string {
  const { name, calls } = asked;
  const parts: Record<string, () => string> = {
    n: () => clip(name, 200),
    c: () => (calls.length === 1 ? 'once' : calls.length === 2 ? 'twice' : plural(calls.length, 'time')),
    t: () => printAll(calls.slice(0, 21).map((call) => call.thisValue)),
    '*': () => printAll(args),
    // sinon-chai passes a count already in words.
    1: () => (format.includes('exactly %1') ? String(args[0]) : args.length > 0 ? print(args[0]) : ''),
    C: () => '',
    D: () => '',
  };
  const headline = format.replace(/%(.)/g, (whole, letter: string) => parts[letter]?.() ?? whole).trimEnd();
  const showsOutcomes = /returned|thrown/.test(format);
  const wantedArgs =
    asked.wantedArgs ?? (format.includes('%D') && !format.includes('matching') ? args : undefined);
  return paragraphs(headline, callsAsked({ ...asked, wantedArgs }, showsOutcomes));
}

function callsAsked({ name, calls, wantedArgs }: Asked, showsOutcomes = false): string {
  const nearest = wantedArgs && nearestCall(wantedArgs, calls);
  const notes = (call: Call): string[] => {
    if (showsOutcomes) return [outcomeText(call)];
    const why = wantedArgs ? missNotes(wantedArgs, call, nearest) : [];
    return wantedArgs && why.length === 0 ? ['matches'] : why;
  };
  return listCalls(name, { calls, first: [nearest?.candidate], notes });
}

export function receivedText(
  asked: Asked,
  method: string,
  args: readonly unknown[],
  isNegated: boolean,
  isAlways: boolean,
): string {
  const call = `${clip(method, 200)}${args.length > 0 ? `(${printAll(args)})` : ''}`;
  return paragraphs(
    `expected ${clip(asked.name, 200)} ${isNegated ? 'not to' : 'to'} ${isAlways ? 'always ' : ''}have received ${call}`,
    callsAsked(asked),
  );
}

export function noInteractionsText(name: string, kind: 'interactions' | 'unverified interactions'): string {
  return `expected ${clip(name, 200)} to have ${kind}, but it has none`;
}

export function conformText(actual: unknown, wanted: unknown, found: readonly Difference[]): string {
  const headline = `expected ${print(actual)} ${found.length > 0 ? 'to' : 'not to'} conform to ${print(wanted)}`;
  return paragraphs(
    headline,
    found.length > 0 && section('Differences', ...reasons(found, 6000, differenceText)),
  );
}

export function nearestDetails({ calls, wantedArgs }: Asked): Details {
  const nearest = wantedArgs && nearestCall(wantedArgs, calls);
  return nearest ? missDetails(nearest.candidate.args, nearest.differences) : {};
}

const EXAMPLES: Readonly<Record<string, string>> = {
  getCall: 'getCall(mailer.send, 0);',
  received: "expect(mailer).to.have.received('send', any());",
  interactions: 'expect(mailer).not.to.have.interactions;',
  unverifiedInteractions: 'expect(mailer).not.to.have.unverifiedInteractions;',
};

export function assertionExample(word: string): string {
  return EXAMPLES[word] ?? `expect(users.save).to.have.been.${word}(mailer.send);`;
}

export function noSharedOrder(name: string): MisuseError {
  return new MisuseError(
    'NOT_A_MOCK',
    paragraphs(
      `The calls of ${name} cannot be put in order with those of another library's spy: each library numbers only its own.`,
      section(
        'Let givenly watch both',
        'const save = spy(sinonStub);   // and pass on save',
        'expect(save).to.have.been.calledBefore(mailer.send);',
      ),
    ),
  );
}

export function spyNamedAfterMethod(name: string): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(
      `spy(object, '${name}') gives the whole object, named '${name}', so this assertion would count the calls of all its methods.`,
      section(
        'Assert on the method, or mock only that',
        `expect(spy(object).${name}).to.have.been.called;`,
        `const ${name} = mockMethod(object, '${name}');`,
      ),
    ),
  );
}

export function matcherNotUnderstood(word: string): MisuseError {
  return new MisuseError(
    'MISPLACED_MATCHER',
    paragraphs(
      `${word} does not understand givenly's matchers here, so it would never find a match.`,
      section(
        'Write',
        'expect(value).not.to.conformTo({ id: any() });',
        "expect(sinonSpy).to.have.been.calledWith(sinon.match.any);   // on sinon's spies",
      ),
    ),
  );
}

export function foreignWord(name: string, word: string, spelling: string): MisuseError {
  return new MisuseError(
    'UNKNOWN_WORD',
    paragraphs(
      `${clip(name, 200)} is a mock of givenly's, and ${word} is another library's word.`,
      section('Write', spelling),
    ),
  );
}

export function answerOnFunction(name: string, word: string): MisuseError {
  const start = word.startsWith('will') ? 'given' : 'when';
  return new MisuseError(
    'UNKNOWN_WORD',
    paragraphs(
      `${word} cannot follow ${clip(name, 200)}: it follows a call inside ${start}(…).`,
      section('Write', `${start}(${name}(anyArgs())).${word}(…);`),
    ),
  );
}

export function sinonChaiMissing(cause: unknown): MisuseError {
  const message = paragraphs(
    'The plugin in givenly/chai builds on sinon-chai, which is not installed.',
    section(
      'Install it',
      'npm install --save-dev sinon-chai',
      'npm install --save-dev sinon-chai@3   # with chai 4',
    ),
  );
  return new MisuseError('MISSING_PACKAGE', message, { cause });
}
