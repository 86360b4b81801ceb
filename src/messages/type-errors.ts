import { entries } from '../language/intrinsics.js';
import { accessorText, paragraphs, section } from '../language/text.js';
import type { Call } from '../model/call.js';
import type { Double } from '../model/double.js';
import { callText, withLocation } from './calls.js';

export function gaveUndefined(call: Call): string {
  return paragraphs(
    section(
      'Hint from givenly: the last call of a mock was not stubbed, so it gave undefined',
      withLocation(callText(call), call.site),
    ),
    section(
      'Stub it, or if calls are chained, make the mock with a default answer for chains',
      '{ defaultAnswer: RETURNS_SELF }',
      '{ defaultAnswer: RETURNS_DEEP_STUBS }',
    ),
  );
}

export function needsConstructor({ name }: Double): string {
  return paragraphs(
    `Hint from givenly: real code ran on the mock ${name}, which has no private state, as no constructor has run.`,
    section(
      'Run the constructor, or spy on a real instance',
      'mock(Cart, { useConstructor: […], defaultAnswer: CALLS_REAL_METHODS })',
      'spy(new Cart(…))',
    ),
  );
}

export function isAbsent({ name }: Double, key: string | symbol): string {
  const member = typeof key === 'symbol' ? `[${key.description}]` : accessorText(key);
  return paragraphs(
    `Hint from givenly: ${name}${member} is absent until it is stubbed, as other code probes objects for that name.`,
    section('Stub it with the answer first', `willReturn(value).given(${name})${member}();`),
  );
}

export function takenForMethod({ name }: Double, key: string, next: string): string {
  const member = `${name}${accessorText(key)}`;
  return paragraphs(
    `Hint from givenly: ${member} is not stubbed, so the mock took it for a method, which has no ${next}.`,
    section(
      'If it is a property, give it a value, or make the mock with deep stubs',
      `given(${member}).willReturn(value);`,
      '{ defaultAnswer: RETURNS_DEEP_STUBS }',
    ),
  );
}

/** Other libraries' methods, which tests call on what our words give. None can be there: it may be a real object. */
const SPELLINGS = {
  'restore(double);   // a session does it by itself': 'restore close closeOnDemand',
  'given(Clock.now()).willReturn(0);': 'when',
  'then(Clock).should().now();': 'verify verifyNoInteractions verifyNoMoreInteractions',
  'reset(double);   // or clearInvocations(double), which keeps the stubbings': 'reset',
  'given(files.read(anyArgs())).willAnswer(callsBack(null, value));   // before the call':
    'yield yieldTo callArg callArgWith invokeCallback',
  'sent.value, sent.values   // of const sent = captor<Mail>()': 'getValue getAllValues',
  "or(eq(1), eq(2)), and(anyString(), contains('a'))": 'and or',
  'call.args, call.method, call.mock': 'getArguments getMethod getMock',
  'mockingDetails(users).invocations   // a field, as isMock and stubbings are':
    'getInvocations getStubbings isMock isSpy',
  'carts.constructed[0]   // an array': 'constructed',
};

/** These are said of `undefined` too: of an unstubbed call's result, or of Jasmine's `and` and `calls`. */
const SPELLINGS_AFTER_ANYTHING = {
  'given(users.find(any())).willReturn(ada);':
    'willReturn willResolve willReject willThrow willAnswer thenReturn thenResolve thenReject thenThrow thenAnswer ' +
    'returnValues callFake callThrough resolveTo rejectWith throwError returnValue',
  'mockingDetails(users.find).invocations': 'mostRecent argsFor allArgs',
};

export function spellingFor(word: string, isCalled: boolean): string | undefined {
  const table = { ...(isCalled && SPELLINGS), ...SPELLINGS_AFTER_ANYTHING };
  const [spelling] = entries(table).find(([, words]) => words.split(' ').includes(word)) ?? [];
  return spelling && section(`Hint from givenly: if ${word} was meant for givenly, write`, spelling);
}
