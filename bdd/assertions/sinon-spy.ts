import { assign, create, entries, setPrototypeOf } from '../../src/language/intrinsics.js';
import { brandOf } from '../../src/language/symbols.js';
import { notAMock } from '../../src/messages/misuse.js';
import type { Call } from '../../src/model/call.js';
import { subjectOf, type Subject } from '../../src/model/identity.js';
import { callsOf, checkRecorded } from '../../src/sessions/history.js';
import { assertionExample, formatForSinonChai } from './messages.js';
import { ORDERINGS, PREDICATES, type CallPredicate, type CallQuery } from './sinon-predicates.js';

// The part of sinon's spy interface that sinon-chai reads, answered from givenly's own records.

const CALLS = Symbol.for('givenly.calls');

export function queryOn(subject: Subject): CallQuery {
  checkRecorded(subject.double);
  return queryOver(
    subject.name,
    callsOf(subject).filter((call) => call.access === 'call'),
  );
}

function queryOver(name: string, calls: readonly Call[]): CallQuery {
  return { name, calls, evidence: calls, wantedArgs: undefined };
}

/** The query behind a view from `spyView` or `getCall`. */
export function queryBehind(value: unknown): CallQuery | undefined {
  const query = brandOf(value, CALLS);
  return typeof query === 'object' ? (query as CallQuery) : undefined;
}

function queryOf(value: unknown, word: string): CallQuery {
  const subject = subjectOf(value);
  const query = subject ? queryOn(subject) : queryBehind(value);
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
  return { [word]: { get, configurable: true } };
}

function asking(
  word: string,
  predicate: CallPredicate,
  holds: (found: number, all: number) => boolean,
): PropertyDescriptorMap {
  return method(word, (query, args) => {
    query.evidence = predicate(query, args);
    return query.evidence.length > 0 && holds(query.evidence.length, query.calls.length);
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

const CALL_INTERFACE = merge([
  ...entries(PREDICATES).map(([word, predicate]) => asking(word, predicate, () => true)),
  ...entries(ORDERINGS).map(ordering),
]);

export const SPY_INTERFACE = merge([
  CALL_INTERFACE,
  ...entries(PREDICATES).map(([word, predicate]) =>
    asking(`always${word.charAt(0).toUpperCase()}${word.slice(1)}`, predicate, (found, all) => found === all),
  ),
  asking('calledOnceWith', PREDICATES.calledWith, (_, all) => all === 1),
  asking('calledOnceWithExactly', PREDICATES.calledWithExactly, (_, all) => all === 1),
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
  const threw = call.outcome === 'threw';
  const view = create(Object.prototype, {
    ...CALL_INTERFACE,
    [CALLS]: { value: query },
    proxy: { value: spyView(query) },
  }) as object;
  return assign(view, {
    args: call.args,
    thisValue: call.thisValue,
    returnValue: threw ? undefined : call.result,
    exception: threw ? call.result : undefined,
  });
}
