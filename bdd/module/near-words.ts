import { refusal } from '../../src/doubles/other-words.js';
import { defineProperty, entries } from '../../src/language/intrinsics.js';
import { writtenOtherwise } from '../../src/messages/misuse.js';
import { captor } from '../../matchers/captor.js';
import { any } from '../../matchers/kinds.js';
import { not } from '../../matchers/logic.js';
import { mock } from '../doubles/mock.js';
import { spy } from '../real-objects/spy.js';
import { times } from '../verification/modes.js';

// Some of our words have the name of another library's object: node:test's `mock`, chai-spies' `spy`.
// What is written after them there is a misuse that shows our spelling.

const SPELLINGS: [name: string, holder: object, spellings: Record<string, string>][] = [
  [
    'mock',
    mock,
    {
      'mockFn()': 'fn',
      "mockMethod(holder, 'key')": 'method',
      "mockValue(holder, 'key', value)": 'getter property',
      'mockModule(namespace)': 'module',
      "import { mock as nodeMock } from 'node:test';   // givenly has no fake timers": 'timers',
    },
  ],
  ['spy', spy, { "spy(object), or mockMethod(object, 'key') for one method": 'on' }],
  [
    'any',
    any,
    { 'anyString(), anyNumber(), any(Date) and their like': 'string number boolean object array func' },
  ],
  ['not', not, { "not(eq(1)), not(contains('a'))": 'eq same contains objectContaining arrayContaining' }],
  ['times', times, { 'times(1), times(2), never()': 'once twice never' }],
  ['captor', captor, { 'captor<Mail>()': 'forClass' }],
];

for (const [name, holder, spellings] of SPELLINGS) {
  for (const [spelling, words] of entries(spellings)) {
    for (const word of words.split(' ')) {
      const value = refusal(() => writtenOtherwise(`${name}.${word}`, spelling));
      defineProperty(holder, word, { value, writable: true, configurable: true });
    }
  }
}
