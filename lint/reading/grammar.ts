import type { Call } from '../syntax/nodes.js';
import { doubleMadeBy, INJECTED_MOCK } from './doubles.js';
import type { File } from './file.js';
import type { Meaning, Recorder, Word } from './meaning.js';
import { ANSWERS, DOUBLES, FIRST_ANSWERS, MATCHERS, TIMED_MODES } from './words.js';

// givenly's sentences, a step at a time: what reading a member gives, and what a call gives.

const RESULTS: ReadonlyMap<string, Meaning> = new Map<string, Meaning>([
  ['lenient', { kind: 'lenient' }],
  ['inOrder', { kind: 'order' }],
  ['captor', { kind: 'captor' }],
  ['Captor', { kind: 'captor' }],
  ['matcherBuilder', { kind: 'builder factory' }],
  ['injectMocks', { kind: 'injected' }],
  ...[...MATCHERS].map((name) => [name, { kind: 'matcher' }] as const),
  ...[...TIMED_MODES].map((name) => [name, { kind: 'timed mode' }] as const),
]);

const isOpening = (name: string): boolean => name === 'given' || name === 'when';

/** `name` is missing where it is computed. */
export function afterMember(owner: Meaning, name: string | undefined): Meaning | undefined {
  switch (owner.kind) {
    case 'recorder':
      // A timed verification gives a promise, whose methods are not ours.
      return owner.isTimed && (owner.named === 'call' || name === 'then')
        ? undefined
        : { ...owner, named: 'member' };
    case 'injected':
      return name === 'mocks' ? { kind: 'injected mocks' } : undefined;
    case 'injected mocks':
      return /^\d+$/.test(name ?? '') ? INJECTED_MOCK : undefined;
    case 'module':
    case 'lenient':
      return name === undefined ? undefined : { kind: 'word', name };
    case 'word':
      // `then(users).should.have.been.called` goes on from a word that was never called.
      return owner.owner?.kind === 'then' && !/^(call|apply|bind)$/.test(name ?? '') ? owner : undefined;
    case 'double':
    case 'matcher':
      return undefined;
    default:
      return name === undefined ? undefined : { kind: 'word', name, owner };
  }
}

export function afterCall(file: File, callee: Meaning, call: Call): Meaning | undefined {
  if (callee.kind === 'recorder') return { ...callee, named: 'call' };
  if (callee.kind === 'builder factory') return { kind: 'builder' };
  if (callee.kind !== 'word') return undefined;
  return callee.owner ? afterMethod(file, callee, callee.owner, call) : afterExport(file, callee.name, call);
}

function afterExport(file: File, name: string, call: Call): Meaning | undefined {
  if (isOpening(name)) return { kind: 'call first', opening: call, word: name, answers: [] };
  if (FIRST_ANSWERS.has(name)) return { kind: 'answer first', word: name, answers: [call] };
  // With two arguments, this is how a promise calls the module's `then`.
  if (name === 'then') return call.arguments.length === 1 ? { kind: 'then', opening: call } : undefined;
  if (name === 'verify') return verification(file, call, call);
  if (name === 'openMocks') return file.meaningOf(call.arguments[0]);
  const optionsPlace = DOUBLES.get(name);
  return optionsPlace === undefined ? RESULTS.get(name) : doubleMadeBy(file, call, name, optionsPlace);
}

function afterMethod(file: File, { name }: Word, owner: Meaning, call: Call): Meaning | undefined {
  switch (owner.kind) {
    case 'call first':
      return ANSWERS.has(name) ? { ...owner, answers: [...owner.answers, call] } : undefined;
    case 'answer first':
      if (FIRST_ANSWERS.has(name)) return { ...owner, answers: [...owner.answers, call] };
      return isOpening(name) ? stubbing(call, owner.answers) : undefined;
    case 'then':
      if (name === 'should') return verification(file, owner.opening, call);
      return name === 'shouldHaveRead'
        ? { ...verification(file, owner.opening, call), named: 'call' }
        : undefined;
    case 'order':
      return name === 'verify' ? verification(file, call, call) : undefined;
    case 'captor':
      return name.startsWith('capture') ? { kind: 'matcher' } : undefined;
    case 'builder':
      return /^(toString|toAsymmetricMatcher|asymmetricMatch)$/.test(name) ? undefined : owner;
    case 'builder factory':
    case 'timed mode':
      return owner;
    default:
      return undefined;
  }
}

function stubbing(opening: Call, answers: readonly Call[]): Recorder {
  return { kind: 'recorder', purpose: 'stubbing', opening, answers, isTimed: false, named: 'nothing' };
}

function verification(file: File, opening: Call, withMode: Call): Recorder {
  const isTimed = withMode.arguments.some((each) => file.meaningOf(each)?.kind === 'timed mode');
  return { kind: 'recorder', purpose: 'verification', opening, answers: [], isTimed, named: 'nothing' };
}
