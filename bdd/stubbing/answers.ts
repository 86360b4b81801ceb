import { asDeclared } from '../../src/calls/unstubbed.js';
import { apply, get, isFinite, isInteger, RealPromise } from '../../src/language/intrinsics.js';
import { isIterable, isObject } from '../../src/language/reflection.js';
import type { AnyFunction } from '../../src/language/types.js';
import type { Call } from '../../src/model/call.js';
import { currentSession } from '../../src/model/current-session.js';
import { PerSession } from '../../src/model/session.js';
import type { Untyped } from '../types/signatures.js';
import { callBehind, isAnswering, type Invocation } from './invocation.js';
import { answerCannotApply, badAnswer } from './messages.js';

/** An answer that fits any method whose result takes a `T`. */
type Ready<T> = (invocation: Invocation) => T;

function argumentAt<T>(word: string, index: number, stray: readonly unknown[] = []): Ready<T> {
  // Passed without its brackets, the word itself is taken for the answer, and called with the invocation.
  if (stray.length > 0) throw badAnswer(word, 'no arguments', stray[0], `willAnswer(${word}())`);
  return (invocation) => {
    const call = callBehind(invocation);
    const { length } = invocation.args;
    if (index >= length || -index > length) throw answerCannotApply(word, call, 'too few arguments');
    return asDeclared(call, invocation.getArgument(index)) as T;
  };
}

/**
 * Answers with the first argument; from a class's `async` method, with a promise of it.
 *
 * @example
 * ```ts
 * given(users.save(any())).willAnswer(returnsFirstArg());
 * ```
 */
export function returnsFirstArg<T = never>(...stray: []): Ready<T> {
  return argumentAt('returnsFirstArg', 0, stray);
}

/**
 * Answers with the second argument.
 *
 * @example
 * ```ts
 * given(cache.getOr(any(), any())).willAnswer(returnsSecondArg());
 * ```
 */
export function returnsSecondArg<T = never>(...stray: []): Ready<T> {
  return argumentAt('returnsSecondArg', 1, stray);
}

/**
 * Answers with the last argument.
 *
 * @example
 * ```ts
 * given(settings.read(anyArgs())).willAnswer(returnsLastArg());
 * ```
 */
export function returnsLastArg<T = never>(...stray: []): Ready<T> {
  return argumentAt('returnsLastArg', -1, stray);
}

/**
 * Answers with the argument at `index`, from 0. A negative index counts from the end.
 *
 * @example
 * ```ts
 * given(i18n.translate(any(), any(), any())).willAnswer(returnsArgAt(2));
 * ```
 */
export function returnsArgAt<T = never>(index: number): Ready<T> {
  if (!isInteger(index)) throw badAnswer('returnsArgAt', 'a whole number', index, 'returnsArgAt(2)');
  return argumentAt('returnsArgAt', index);
}

/**
 * Answers with the elements in turn. The last one repeats.
 *
 * @example
 * ```ts
 * given(ids.next()).willAnswer(returnsElementsOf([1, 2, 3]));
 * ```
 */
export function returnsElementsOf<T>(elements: Iterable<T>): Ready<T> {
  const items = isIterable(elements) ? [...elements] : [];
  if (items.length === 0)
    throw badAnswer('returnsElementsOf', 'one element or more', elements, 'returnsElementsOf([1, 2, 3])');
  const answered = new PerSession<Call[]>([], (calls) => [...calls]);
  return (invocation) => {
    const call = callBehind(invocation);
    const calls = answered.in(currentSession(call.member.double.session));
    // A rehearsal takes no turn.
    while (calls.at(-1)?.status === 'erased') calls.pop();
    return items[calls.length < items.length ? calls.push(call) - 1 : items.length - 1] as T;
  };
}

/**
 * Answers by calling the same method of another object, or by calling a function.
 *
 * @example
 * ```ts
 * const cache = mock<Cache>({ defaultAnswer: delegatesTo(new Map()) });
 * ```
 */
export function delegatesTo<T = never>(delegate: object): Ready<T> {
  if (!isObject(delegate))
    throw badAnswer('delegatesTo', 'an object or a function', delegate, 'delegatesTo(new InMemoryUsers())');
  return (invocation) => {
    const call = callBehind(invocation);
    const { key } = call.member;
    const found: unknown =
      key === undefined || (typeof delegate === 'function' && !(key in delegate))
        ? delegate
        : get(delegate, key);
    if (call.access === 'get') return found as T;
    if (typeof found !== 'function')
      throw answerCannotApply('delegatesTo', call, 'no counterpart on the delegate');
    return apply(found, found === delegate ? invocation.thisValue : delegate, invocation.args) as T;
  };
}

/**
 * Answers with a promise that settles after `ms`, with the given answer's result or the given value. Fake timers control it.
 *
 * @example
 * ```ts
 * given(http.get('/slow')).willAnswer(answersWithDelay(500, () => 'done'));
 * ```
 */
export function answersWithDelay<T>(
  ms: number,
  result: ((invocation: Invocation<never>) => T | PromiseLike<T>) | T,
): Ready<Promise<T>> {
  if (!isFinite(ms) || ms < 0)
    throw badAnswer(
      'answersWithDelay',
      'a number of milliseconds, 0 or more',
      ms,
      "answersWithDelay(500, () => 'done')",
    );
  const finish = (invocation: Invocation): T =>
    typeof result === 'function' ? (result as Ready<T>)(invocation) : result;
  return (invocation) => new RealPromise((resolve) => setTimeout(resolve, ms)).then(() => finish(invocation));
}

/**
 * Answers by calling the last function among the arguments with these values, at once. The call itself gives `undefined`.
 *
 * @example
 * ```ts
 * given(files.read('a.txt', anyFunction())).willAnswer(callsBack(null, 'text'));
 * ```
 */
export function callsBack<T = never>(...values: unknown[]): Ready<T> {
  if (isAnswering(values[0]))
    throw badAnswer('callsBack', "the callback's arguments", values[0], 'willAnswer(callsBack())');
  return callingBack(
    'callsBack',
    (args) => args.findLast((argument) => typeof argument === 'function'),
    values,
    'no function among its arguments',
  );
}

/**
 * Answers by calling the argument at `index`, from 0, with these values, at once. A negative index counts from the end.
 *
 * @example
 * ```ts
 * given(camera.open(anyFunction(), anyFunction())).willAnswer(callsBackAt(0, 'ready'));
 * ```
 */
export function callsBackAt<T = never>(index: number, ...values: unknown[]): Ready<T> {
  if (!isInteger(index))
    throw badAnswer('callsBackAt', 'a whole number first', index, "callsBackAt(0, 'ready')");
  return callingBack('callsBackAt', (args) => args.at(index), values, `no function at index ${index}`);
}

function callingBack<T>(
  word: string,
  pick: (args: readonly unknown[]) => unknown,
  values: readonly unknown[],
  lack: string,
): Ready<T> {
  return (invocation) => {
    const call = callBehind(invocation);
    const callback = pick(invocation.args);
    if (typeof callback !== 'function') throw answerCannotApply(word, call, lack);
    apply(callback, undefined, values);
    return asDeclared(call, undefined) as T;
  };
}

/**
 * Answers with a function of the call's arguments. `given` sees only the call's result, so a parameter with no type of its own is `any`.
 *
 * @example
 * ```ts
 * given(tax.on(anyNumber(), anyNumber())).willAnswer(answer((net: number, rate: number) => net * rate));
 * ```
 */
export function answer<Args extends Untyped[], T>(compute: (...args: Args) => T): Ready<T> {
  if (typeof compute !== 'function')
    throw badAnswer('answer', 'a function', compute, 'answer((net: number) => net * 1.2)');
  return (invocation) => apply(compute as AnyFunction, invocation.thisValue, invocation.args) as T;
}
