import { entries } from '../language/intrinsics.js';
import { paragraphs, section } from '../language/text.js';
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

/** Other libraries' methods, which tests call on what our words give. None can be there: it may be a real object. */
const SPELLINGS = {
  'restore(double);   // a session does it by itself': 'restore close closeOnDemand',
  'given(Clock.now()).willReturn(0);': 'when',
  'then(Clock).should().now();': 'verify verifyNoInteractions verifyNoMoreInteractions',
  'given(users.find(any())).willReturn(ada);':
    'willReturn willResolve willReject willThrow willAnswer thenReturn thenResolve thenReject thenThrow thenAnswer',
  'given(files.read(anyArgs())).willAnswer(callsBack(null, value));   // before the call':
    'yield yieldTo callArg callArgWith invokeCallback',
  'sent.value, sent.values   // of const sent = captor<Mail>()': 'forClass getValue getAllValues',
  'call.args, call.method, call.mock': 'getArguments getMethod getMock',
  'mockingDetails(users).invocations   // a field, as isMock and stubbings are':
    'getInvocations getStubbings isMock isSpy',
  'carts.constructed[0]   // an array': 'constructed',
};

export function spellingFor(word: string): string | undefined {
  const [spelling] = entries(SPELLINGS).find(([, words]) => words.split(' ').includes(word)) ?? [];
  return spelling && section(`Hint from givenly: if ${word} was meant for givenly, write`, spelling);
}
