import { callsOf, checkRecorded } from '../../src/calls/history.js';
import { isSurelyFunction } from '../../src/doubles/double.js';
import { checkAllObservable } from '../../src/doubles/observable.js';
import { assign, create, entries, setPrototypeOf } from '../../src/language/intrinsics.js';
import { brandOf, isObject, put } from '../../src/language/reflection.js';
import { inconclusive } from '../../src/messages/misuse-of-verification.js';
import { notAMock } from '../../src/messages/misuse.js';
import { print } from '../../src/messages/print.js';
import type { Call } from '../../src/model/call.js';
import { partOf, subjectOf, type Subject } from '../../src/model/identity.js';
import { assertionExample, formatForSinonChai, noSharedOrder, spyNamedAfterMethod } from './messages.js';
import { ORDERINGS, PREDICATES, type CallPredicate, type CallQuery } from './sinon-predicates.js';

// The part of sinon's spy interface that sinon-chai reads, answered from givenly's own records.

const CALLS = Symbol.for('givenly.calls');

export function queryOn(subject: Subject): CallQuery {
  checkRecorded(subject.double);
  const { name, double, callable } = subject;
  if (!callable && double.kind === 'spy' && double.members.get(name)?.shape === 'method')
    throw spyNamedAfterMethod(name);
  if (!callable) checkAllObservable(subject);
  return queryOver(
    subject.name,
    callsOf(callable && isSurelyFunction(double) ? partOf(callable) : subject).filter(
      (call) => call.access === 'call',
    ),
  );
}

export function queryOver(name: string, calls: readonly Call[]): CallQuery {
  return { name, calls, evidence: calls, wantedArgs: undefined };
}

/** The query behind a view from `spyView` or `getCall`. */
export function queryBehind(value: unknown): CallQuery | undefined {
  const query = brandOf(value, CALLS);
  return typeof query === 'object' ? (query as CallQuery) : undefined;
}

/** A spy of sinon's, Jest's or Vitest's, or one of sinon's calls. */
export function isForeignSpy(value: unknown): boolean {
  if (!isObject(value) || subjectOf(value) || queryBehind(value)) return false;
  return 'calledWithExactly' in value || '_isMockFunction' in value;
}

function queryOf(value: unknown, word: string): CallQuery {
  const subject = subjectOf(value);
  const query = subject ? queryOn(subject) : queryBehind(value);
  if (!query && word in ORDERINGS && isForeignSpy(value)) throw noSharedOrder(print(value));
  if (!query) throw notAMock(word, value, assertionExample(word));
  return query;
}

function method(word: string, body: (query: CallQuery, args: unknown[]) => unknown): PropertyDescriptorMap {
  function value(this: unknown, ...args: unknown[]): unknown {
    return body(queryOf(this, word), args);
  }
  return { [word]: { value, writable: true, configurable: true } };
}

function getter(word: string, read: (query: CallQuery) => unknown): PropertyDescriptorMap {
  function get(this: unknown): unknown {
    return read(queryOf(this, word));
  }
  function set(this: object, value: unknown): void {
    put(this, word, value);
  }
  return { [word]: { get, set, configurable: true } };
}

function asking(
  word: string,
  predicate: CallPredicate,
  holds: (found: number, all: number) => boolean,
): PropertyDescriptorMap {
  return method(word, (query, args) => {
    query.evidence = predicate(query, args);
    // Whoever asks may be about to negate the answer.
    if (!query.isJudged && query.evidence.length === 0 && query.doubt) throw inconclusive(query.doubt);
    return holds(query.evidence.length, query.calls.length);
  });
}

function ordering([word, holds]: [
  string,
  (...positions: [number, number, number, number]) => boolean,
]): PropertyDescriptorMap {
  const span = ({ calls }: CallQuery): [number, number] => [
    calls[0]?.position ?? Infinity,
    calls.at(-1)?.position ?? Infinity,
  ];
  return method(
    word,
    (query, [other]) => query.calls.length > 0 && holds(...span(query), ...span(queryOf(other, word))),
  );
}

const merge = (parts: PropertyDescriptorMap[]): PropertyDescriptorMap =>
  assign({}, ...parts) as PropertyDescriptorMap;

const returnValueOf = ({ outcome, result }: Call): unknown => (outcome === 'threw' ? undefined : result);
const exceptionOf = ({ outcome, result }: Call): unknown => (outcome === 'threw' ? result : undefined);

const denials = (prefix: string): PropertyDescriptorMap[] => [
  asking(`${prefix}CalledWith`, PREDICATES.calledWith, (found) => found === 0),
  asking(`${prefix}CalledWithMatch`, PREDICATES.calledWithMatch, (found) => found === 0),
];

const CALL_INTERFACE = merge([
  ...entries(PREDICATES).map(([word, predicate]) => asking(word, predicate, (found) => found > 0)),
  ...entries(ORDERINGS).map(ordering),
  getter('firstArg', ({ calls }) => (calls.length > 0 ? calls.at(-1)?.args[0] : null)),
  getter('lastArg', ({ calls }) => (calls.length > 0 ? calls.at(-1)?.args.at(-1) : null)),
  // sinon numbers calls by a counter of its own, so its spies must not compare their numbers with ours.
  ...['callId', 'callIds'].map((word) =>
    getter(word, ({ name }) => {
      throw noSharedOrder(name);
    }),
  ),
]);

export const SPY_INTERFACE = merge([
  CALL_INTERFACE,
  ...entries(PREDICATES).map(([word, predicate]) =>
    asking(
      `always${word.charAt(0).toUpperCase()}${word.slice(1)}`,
      predicate,
      (found, all) => found > 0 && found === all,
    ),
  ),
  asking('calledOnceWith', PREDICATES.calledWith, (found, all) => found === 1 && all === 1),
  asking('calledOnceWithExactly', PREDICATES.calledWithExactly, (found, all) => found === 1 && all === 1),
  asking('calledOnceWithMatch', PREDICATES.calledWithMatch, (found, all) => found === 1 && all === 1),
  ...denials('never'),
  getter('notCalled', ({ calls }) => calls.length === 0),
  getter('args', ({ calls }) => calls.map(({ args }) => args)),
  getter('thisValues', ({ calls }) => calls.map(({ thisValue }) => thisValue)),
  getter('returnValues', ({ calls }) => calls.map(returnValueOf)),
  getter('exceptions', ({ calls }) => calls.map(exceptionOf)),
  method('getCalls', (query) => query.calls.map((_, index) => callView(query, index))),
  getter('callCount', ({ calls }) => calls.length),
  getter('called', ({ calls }) => calls.length > 0),
  ...['calledOnce', 'calledTwice', 'calledThrice'].map((word, index) =>
    getter(word, ({ calls }) => calls.length === index + 1),
  ),
  ...['firstCall', 'secondCall', 'thirdCall'].map((word, index) =>
    getter(word, (query) => callView(query, index)),
  ),
  getter('lastCall', (query) => callView(query, -1)),
  method('getCall', (query, [index]) => callView(query, Number(index))),
  method('printf', (query, [format, ...args]) => formatForSinonChai(String(format), args, query)),
]);

const SPY_VIEW = create(Function.prototype, SPY_INTERFACE) as object;

/** A spy that stands for the query's calls, whatever they were made on. */
export function spyView(query: CallQuery): object {
  return assign(setPrototypeOf(() => undefined, SPY_VIEW) as object, { [CALLS]: query });
}

/** As in sinon: `null` if there is no such call, and a negative index counts from the end. */
export function callView({ name, calls }: CallQuery, index: number): object | null {
  const call = calls.at(index);
  if (!call) return null;
  const query = queryOver(name, [call]);
  const view = create(Object.prototype, {
    ...CALL_INTERFACE,
    ...merge(denials('not')),
    ...getter('callback', () => (typeof call.args.at(-1) === 'function' ? call.args.at(-1) : undefined)),
    [CALLS]: { value: query },
    proxy: { value: spyView(query) },
  }) as object;
  return assign(view, {
    args: call.args,
    thisValue: call.thisValue,
    returnValue: returnValueOf(call),
    exception: exceptionOf(call),
  });
}
