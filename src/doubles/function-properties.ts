import { dispatch } from '../calls/dispatch.js';
import { insteadOfRealCode } from '../calls/real-code.js';
import {
  apply,
  create,
  defineProperty,
  get,
  getOwnPropertyDescriptor,
  hasOwn,
  isView,
  ownKeys,
  RealPromise,
  set,
} from '../language/intrinsics.js';
import { findDescriptor, isClass, isObject } from '../language/reflection.js';
import type { AnyFunction, Key } from '../language/types.js';
import { isInEffect } from '../model/change.js';
import type { Member } from '../model/double.js';
import { memberOf } from '../model/identity.js';
import { isForeignSpy } from './foreign.js';

const PROMISIFY = Symbol.for('nodejs.util.promisify.custom');
const OWN_TO_FUNCTIONS = new Set<Key>(['name', 'length', 'prototype', 'arguments', 'caller']);
const RESTORERS = new Set<Key>(['restore', 'mockRestore']);

/** Lets callers reach through a stand-in to what the real function holds: `process.hrtime.bigint()`, a class's static state. */
export function withPropertiesOf(real: AnyFunction, standIn: AnyFunction, member: Member): AnyFunction {
  if (real.prototype) defineProperty(standIn, 'prototype', { value: real.prototype });
  if (memberOf(real)) return standIn;
  // The record and the answers of another library's double are not those of the mock that covers it.
  const isCovered = member.double.kind !== 'spy' && isForeignSpy(real);
  const isReals = (key: Key): boolean =>
    key !== PROMISIFY &&
    !OWN_TO_FUNCTIONS.has(key) &&
    !hasOwn(standIn, key) &&
    (!isCovered || RESTORERS.has(key)) &&
    findDescriptor(real, key) !== undefined;
  function construct(_: AnyFunction, args: unknown[], newTarget: AnyFunction): object {
    const { change } = member.double;
    const givesMock = newTarget === fn && isClass(real) && change && isInEffect(change);
    const self =
      (givesMock ? change.instantiate?.(member) : undefined) ??
      (create(isClass(newTarget) ? (newTarget.prototype as object) : Object.prototype) as object);
    const result = dispatch(member, 'call', self, args, newTarget, construct);
    return isObject(result) ? result : self;
  }
  const holder = member.double.self;
  function callOnRealClass(_: AnyFunction, self: unknown, args: unknown[]): unknown {
    const receiver = memberOf(self)?.real?.value === holder ? holder : self;
    return dispatch(member, 'call', receiver, args, undefined, callOnRealClass);
  }
  const fn: AnyFunction = new Proxy(standIn, {
    ...(hasPrivateStatics(holder) && { apply: callOnRealClass }),
    construct: construct as NonNullable<ProxyHandler<AnyFunction>['construct']>,
    get(_, key, receiver): unknown {
      if (!isReals(key)) return get(standIn, key, receiver);
      const value: unknown = get(real, key, receiver === fn ? real : receiver);
      const isMethod = receiver === fn && typeof value === 'function';
      return isMethod && (isCovered || needsRealThis(real, value, member)) ? value.bind(real) : value;
    },
    set: (_, key, value, receiver): boolean =>
      receiver === fn && (isReals(key) || !(key in standIn))
        ? set(real, key, value)
        : set(standIn, key, value, receiver),
    has: (_, key): boolean => key in standIn || isReals(key),
    ownKeys: (): Key[] => [...ownKeys(standIn), ...ownKeys(real).filter(isReals)],
    getOwnPropertyDescriptor(_, key): PropertyDescriptor | undefined {
      const reals = isReals(key) ? getOwnPropertyDescriptor(real, key) : undefined;
      return reals ? { ...reals, configurable: true } : getOwnPropertyDescriptor(standIn, key);
    },
  });
  const promisified = promisifiedForm(real, member);
  if (promisified) defineProperty(standIn, PROMISIFY, { value: promisified, configurable: true });
  return fn;
}

/** A static method needs the class itself for its `#private` state. A stand-in for one sees to that on its own. */
function needsRealThis(real: AnyFunction, method: object, { double, key }: Member): boolean {
  if (isClass(method) || memberOf(method)) return false;
  return double.kind === 'spy' && key !== undefined ? isConstructorOnly(real) : hasPrivateStatics(real);
}

/** Made with `class`, or built in. */
export function isConstructorOnly(fn: object): boolean {
  return getOwnPropertyDescriptor(fn, 'prototype')?.writable === false;
}

/** Only its text tells. Any other class keeps the stand-in as `this`, so that `new this()` gives a mock. */
function hasPrivateStatics(type: object): boolean {
  if (typeof type !== 'function' || !isConstructorOnly(type)) return false;
  return /\bstatic\s*(?:async|[gs]et)?[\s*]*#/.test(Function.prototype.toString.call(type));
}

/**
 * `util.promisify` takes a function's own promise form, which would go round the double. This one makes the
 * call in its callback form, as the test stubs and verifies it; only the real code is the promise form.
 */
function promisifiedForm(real: AnyFunction, member: Member): AnyFunction | undefined {
  const original: unknown = get(real, PROMISIFY);
  const givesOutput =
    /^exec(?:File)?$/.test(String(member.key ?? real.name)) && real.name === (member.key ?? real.name);
  if (typeof original !== 'function' || !(givesOutput || member.double.kind === 'spy')) return undefined;
  return function promisified(this: unknown, ...args: unknown[]): Promise<unknown> {
    let callback!: (error: unknown, ...results: unknown[]) => void;
    const promise = new RealPromise((resolve, reject) => {
      callback = (error, stdout, stderr = ''): void => {
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- it is the stub's to choose
        if (error) reject(error);
        else resolve(givesOutput && (!isObject(stdout) || isView(stdout)) ? { stdout, stderr } : stdout);
      };
    });
    let reals: Promise<unknown> | undefined;
    insteadOfRealCode(callback, () => void (reals = apply(original, this, args) as Promise<unknown>));
    try {
      dispatch(member, 'call', this, [...args, callback], undefined, promisified);
    } catch (error) {
      callback(error);
    }
    return reals ?? promise;
  };
}
