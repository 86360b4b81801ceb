import { entries } from '../../src/language/intrinsics.js';
import { subjectOf } from '../../src/model/identity.js';
import { foreignWord } from './messages.js';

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
  'restore(%);   // a session does it by itself': 'mockRestore',
};

export const FOREIGN_WORDS: PropertyDescriptorMap = {};

for (const [spelling, words] of entries(SPELLINGS)) {
  for (const word of words.split(' ')) {
    FOREIGN_WORDS[word] = {
      value(this: unknown): never {
        const name = subjectOf(this)?.name ?? 'mockFn';
        throw foreignWord(name, word, spelling.split('%').join(name));
      },
      writable: true,
      configurable: true,
    };
  }
}

// sinon reads this only to word its TypeError about stubbing what is "already spied on".
FOREIGN_WORDS.stackTraceError = {
  get(this: unknown): never {
    const name = subjectOf(this)?.name ?? 'mockFn';
    throw foreignWord(name, 'sinon.stub', `given(${name}(anyArgs())).willReturn(value);`);
  },
  configurable: true,
};
