import { entries } from '../../src/language/intrinsics.js';
import { subjectOf } from '../../src/model/identity.js';
import { answerOnFunction, foreignWord } from './messages.js';

// A mocked function looks like a spy of sinon's and of Jest's to their assertions, and `jest.spyOn` hands it back as one.
// Their words for stubbing it are misuses that show ours. `%` stands for the function's name.

const SPELLINGS = {
  'given(%(anyArgs())).willReturn(value);': 'returns mockReturnValue',
  'given(%(anyArgs())).willReturn(first, second);':
    'onCall onFirstCall onSecondCall onThirdCall mockReturnValueOnce',
  'given(%(anyArgs())).willResolve(value);': 'resolves mockResolvedValue mockResolvedValueOnce',
  'given(%(anyArgs())).willReject(error);': 'rejects mockRejectedValue mockRejectedValueOnce',
  'given(%(anyArgs())).willThrow(error);': 'throws mockThrow mockThrowOnce',
  'given(%(anyArgs())).willAnswer(answer((first, second) => …));':
    'callsFake mockImplementation mockImplementationOnce withImplementation',
  'given(%(anyArgs())).willAnswer((call) => call.thisValue);': 'returnsThis mockReturnThis',
  'given(%(anyArgs())).willAnswer(returnsArgAt(0));': 'returnsArg',
  'given(%(anyArgs())).willAnswer(callsBack(null, value));': 'yields',
  'given(%(anyArgs())).willAnswer(callsBackAt(0, value));': 'callsArg callsArgWith',
  'given(%(anyArgs())).willCallRealMethod();': 'callThrough',
  'given(%(1)).willReturn(value);': 'withArgs whenCalledWith',
  'clearInvocations(%);': 'resetHistory',
  'reset(%);': 'resetBehavior mockReset',
  "mockFn('name'), or mock({ name: 'name' })": 'mockName',
  'restore(%);   // a session does it by itself': 'mockRestore',
};

/** node:test keeps its words under `fn.mock`, where Jest's matchers read the calls. */
const SPELLINGS_UNDER_MOCK = {
  'then(%).should(times(2))(anyArgs());': 'callCount',
  'given(%(anyArgs())).willAnswer(answer((first, second) => …));':
    'mockImplementation mockImplementationOnce',
  'clearInvocations(%);': 'resetCalls',
  'restore(%);   // a session does it by itself': 'restore',
};

const nameOf = (fn: unknown): string => subjectOf(fn)?.name ?? 'mockFn';

function refusing(misuse: (self: unknown) => Error): PropertyDescriptor {
  function value(this: unknown): never {
    throw misuse(this);
  }
  return { value, writable: true, configurable: true };
}

function foreignWords(spellings: Record<string, string>, fn?: unknown): PropertyDescriptorMap {
  const descriptors: PropertyDescriptorMap = {};
  for (const [spelling, words] of entries(spellings)) {
    for (const word of words.split(' ')) {
      descriptors[word] = refusing((self) => {
        const name = nameOf(fn ?? self);
        return foreignWord(name, word, spelling.split('%').join(name));
      });
    }
  }
  return descriptors;
}

export const foreignWordsUnderMock = (fn: unknown): PropertyDescriptorMap =>
  foreignWords(SPELLINGS_UNDER_MOCK, fn);

export const FOREIGN_WORDS = foreignWords(SPELLINGS);

// Our own answers, said of the function in the place of `given(…)`.
for (const answer of ['Return', 'Resolve', 'Reject', 'Throw', 'Answer']) {
  for (const word of [`will${answer}`, `then${answer}`])
    FOREIGN_WORDS[word] = refusing((self) => answerOnFunction(nameOf(self), word));
}

// sinon reads this only to word its TypeError about stubbing what is "already spied on".
FOREIGN_WORDS.stackTraceError = {
  get(this: unknown): never {
    const name = nameOf(this);
    throw foreignWord(name, 'sinon.stub', `given(${name}(anyArgs())).willReturn(value);`);
  },
  configurable: true,
};
