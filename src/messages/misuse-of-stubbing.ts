import { accessorText, paragraphs, section } from '../language/text.js';
import type { Key } from '../language/types.js';
import type { Site } from '../model/call-sites.js';
import type { Call, Wanted } from '../model/call.js';
import { MisuseError } from '../model/errors.js';
import { nameOf } from '../model/identity.js';
import type { Stubbing } from '../model/stubbing.js';
import { callText, wantedText, withLocation } from './calls.js';
import { print, printError } from './print.js';

const answerWord = (word: string): string => (word === 'when' ? 'thenReturn' : 'willReturn');

export function notFromAMock(word: string, value: unknown): MisuseError {
  return new MisuseError(
    'NOT_A_MOCK_CALL',
    paragraphs(
      `${word} takes a call of a mock, but got ${print(value)}, which did not come straight from one.`,
      section(
        'For example',
        'const users = mock<UserRepository>();',
        `${word}(users.find(1)).${answerWord(word)}(ada);`,
      ),
      section(
        'Common causes',
        'the object is real: make it with mock(), spy(), mockMethod() or mockStatic()',
        `the call was awaited: write ${word}(users.load(1)), with no await`,
        "it is a data field of a spy: write mockValue(cart, 'owner', value)",
        "it is a static method of a spied class: write mockMethod(Clock, 'now') or mockStatic(Clock)",
        'it is an export that cannot be replaced on its module: write mockImport(send)',
      ),
    ),
  );
}

export function methodNotCalled(word: string, name: string): MisuseError {
  return new MisuseError(
    'NOT_A_MOCK_CALL',
    paragraphs(
      `${word} takes a call, but got the function ${name} itself.`,
      section('Call it', `${word}(${name}(any())).${answerWord(word)}(…);`),
    ),
  );
}

export function unansweredStubbing(word: string, wanted: Wanted, site: Site | undefined): MisuseError {
  const start = `${word}(${wantedText(wanted)})`;
  const message = paragraphs(
    section('A stubbing has no answer', withLocation(start, site)),
    section('Finish it', `${start}.${answerWord(word)}(…);`),
  );
  return new MisuseError('UNFINISHED_STUBBING', message, { site });
}

export function answerWithoutCall(
  word: string,
  mockName: string | undefined,
  site: Site | undefined,
): MisuseError {
  const link = `.${word.startsWith('do') ? 'when' : 'given'}(${mockName ?? 'mock'})`;
  const message = paragraphs(
    section(
      'A stubbing names no call',
      withLocation(`${word}(…)${mockName === undefined ? '' : link}`, site),
    ),
    section('Finish it', `${word}(…)${link}.method(any());`),
  );
  return new MisuseError('UNFINISHED_STUBBING', message, { site });
}

export function noRealMethod(name: string): MisuseError {
  return new MisuseError(
    'NO_REAL_METHOD',
    paragraphs(
      `${name} has no real code to call: it is abstract, or belongs to a mock of an interface or a function.`,
      section('Mock the class, or spy on an instance', 'mock(Cart)', 'spy(new Cart())'),
    ),
  );
}

export function misplacedMatcher(call: Call): MisuseError {
  const message = paragraphs(
    section(
      'A matcher was passed to a mock outside a stubbing or a verification',
      withLocation(callText(call), call.site),
    ),
    section(
      'Call it with real values. Matchers belong here',
      'given(users.find(any())).willReturn(ada);',
      'then(users).should().find(any());',
    ),
  );
  return new MisuseError('MISPLACED_MATCHER', message, { site: call.site });
}

export function stubbedAsProperty({ member, site }: Stubbing): string {
  const name = nameOf(member);
  return paragraphs(
    section(
      `Hint from givenly: ${name} was stubbed with no brackets, which makes it a property`,
      withLocation(`given(${name})`, site),
    ),
    section('To stub the method, call it', `given(${name}(any())).willReturn(…);`),
  );
}

export function errorNotMade(word: string, className: string, cause: unknown): MisuseError {
  const message = paragraphs(
    `${word} makes each error with new ${className}(), with no arguments, and that threw ${printError(cause)}`,
    section('Make the error yourself', `${word}(new ${className}(…))`),
  );
  return new MisuseError('CONSTRUCTOR_THREW', message, { cause });
}

export function smartNullLabel(call: Call): string {
  return `[SmartNull from ${callText(call)}]`;
}

export function smartNullUsed(call: Call, key: Key): MisuseError {
  return new MisuseError(
    'SMART_NULL',
    paragraphs(
      `The code used ${typeof key === 'string' ? `${accessorText(key)} of ` : ''}the result of a call that is not stubbed.`,
      section('Called', withLocation(callText(call), call.site)),
      section('Stub it', `given(${callText(call)}).willReturn(…);`),
    ),
  );
}
