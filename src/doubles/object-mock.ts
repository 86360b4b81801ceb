import { dispatch, noteRead } from '../calls/dispatch.js';
import { defaultReplyOf } from '../calls/unstubbed.js';
import {
  apply,
  create,
  defineProperty,
  deleteProperty,
  get,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
  isExtensible,
  ownKeys,
  preventExtensions,
  setPrototypeOf,
  tryDefineProperty,
} from '../language/intrinsics.js';
import { findDescriptor } from '../language/reflection.js';
import { CHAI_INSPECT, DOUBLE, MEMBER, NODE_INSPECT } from '../language/symbols.js';
import type { AnyFunction, Key } from '../language/types.js';
import type { Double, Member, Settings } from '../model/double.js';
import { labelOf, nameOf } from '../model/identity.js';
import { during } from '../model/state.js';
import { historyOf } from '../sessions/history.js';
import { createDouble } from './double.js';
import { createFunction, MOCK_FUNCTION, printMock } from './function-mock.js';
import { createMember, inventMember, isFilledIn, readsAsFunction } from './members.js';
import { isProbed } from './probes.js';

export interface Blueprint {
  /** The mocked class's prototype. */
  readonly prototype?: object;
  /** Each property is a mock in turn, as with deep stubs. */
  readonly nests?: boolean;
  /** Throws if the mock must not be turned into a primitive. */
  readonly guardCoercion?: (double: Double, hint: string) => void;
  /** Throws if the mock's keys must not be listed. */
  readonly guardKeys?: () => void;
}

/** The proxies' target. `console.log` looks at it without going through the traps. */
class Mock {}
defineProperty(Mock.prototype, NODE_INSPECT, { value: printMock });

const INTERFACE: Blueprint = {};
const FUNCTION_METHODS = new Set<Key>(['call', 'apply', 'bind']);

export function createObjectMock(name: string, settings: Settings, blueprint = INTERFACE): Double {
  return new Traps(name, settings, blueprint).proxy(new Mock());
}

/** A mock of something that may turn out to be a function or an object. `member` is what calling it calls. */
export function createCallableMock(
  name: string,
  settings: Settings,
  blueprint: Blueprint,
  member?: Member,
): Double {
  // Bound, because the `prototype` of an ordinary function cannot be hidden by a proxy.
  const target = setPrototypeOf(function () {}.bind(undefined), MOCK_FUNCTION) as object;
  const double = new Traps(name, settings, blueprint).proxy(target);
  for (const [key, value] of [
    ['name', name],
    ['length', 0],
  ] as const) {
    deleteProperty(target, key);
    createMember(double, key, 'value', { value });
  }
  double.callable = member ?? createMember(double, undefined, 'unknown');
  double.callable.fn = double.self as AnyFunction;
  return double;
}

/** Nothing is listed up front: a member comes into being when it is first asked for. */
class Traps implements ProxyHandler<object> {
  private readonly double: Double;
  private readonly blueprint: Blueprint;

  constructor(name: string, settings: Settings, blueprint: Blueprint) {
    this.blueprint = blueprint;
    this.double = createDouble(name, 'mock', settings, (_, key) => this.memberAt(key));
  }

  proxy(target: object): Double {
    this.double.self = new Proxy(target, this);
    return this.double;
  }

  get(target: object, key: Key, receiver: unknown): unknown {
    const member = this.double.members.get(key);
    if (member && (member.shape !== 'built-in' || isFilledIn(member))) return this.read(member, receiver);
    if (key === DOUBLE) return this.double;
    if (this.isBuiltIn(key) || hasOwn(target, key)) return this.builtIn(target, key, receiver);
    return this.read(this.memberAt(key), receiver);
  }

  set(_: object, key: Key, value: unknown, receiver: object): boolean {
    const { self, instance } = this.double;
    const member = this.memberAt(key);
    if (receiver === self || member.shape === 'accessor') {
      dispatch(member, 'set', receiver, [value], undefined, TRAPS.set);
      return true;
    }
    // Real code keeping its own fields is no interaction.
    if (receiver === instance) historyOf(member).written = { value };
    else defineProperty(receiver, key, { value, writable: true, enumerable: true, configurable: true });
    return true;
  }

  has(target: object, key: Key): boolean {
    const member = this.double.members.get(key);
    if (key in target || (member && isFilledIn(member))) return true;
    const { prototype } = this.blueprint;
    return !!prototype && key in prototype && !this.double.settings.without?.includes(key);
  }

  ownKeys(target: object): Key[] {
    this.blueprint.guardKeys?.();
    const members = isExtensible(target)
      ? [...this.double.members].filter(([, member]) => isFilledIn(member))
      : [];
    return [...new Set([...ownKeys(target), ...members.map(([key]) => key)])];
  }

  getOwnPropertyDescriptor(target: object, key: Key): PropertyDescriptor | undefined {
    const member = this.double.members.get(key);
    if (hasOwn(target, key) || !isExtensible(target) || !member || !isFilledIn(member))
      return getOwnPropertyDescriptor(target, key);
    const history = historyOf(member);
    const read = (): unknown => this.read(member, this.double.self);
    // Listing keys must not run an answer, so a stubbed property shows as the getter that it is.
    if (!history.written && history.stubbings.length > 0 && !readsAsFunction(member, history))
      return { get: read, enumerable: true, configurable: true };
    return { value: during('matching', read), writable: true, enumerable: true, configurable: true };
  }

  defineProperty(target: object, key: Key, descriptor: PropertyDescriptor): boolean {
    if ('value' in descriptor || 'get' in descriptor) this.double.members.delete(key);
    return tryDefineProperty(target, key, descriptor);
  }

  deleteProperty(target: object, key: Key): boolean {
    const member = this.double.members.get(key);
    if (member) historyOf(member).written = { value: undefined };
    return deleteProperty(target, key);
  }

  getPrototypeOf(target: object): object | null {
    return this.blueprint.prototype ?? getPrototypeOf(target);
  }

  /** Stores freeze their state. From then on a proxy must agree with its target, so the target catches up. */
  preventExtensions(target: object): boolean {
    for (const key of this.ownKeys(target))
      defineProperty(target, key, this.getOwnPropertyDescriptor(target, key) ?? {});
    if (isExtensible(target) && this.blueprint.prototype) {
      defineProperty(setPrototypeOf(target, this.blueprint.prototype), NODE_INSPECT, { value: printMock });
    }
    return preventExtensions(target);
  }

  apply(_: object, thisValue: unknown, args: unknown[]): unknown {
    return dispatch(this.double.callable as Member, 'call', thisValue, args, undefined, TRAPS.apply);
  }

  construct(_: object, args: unknown[], newTarget: object): object {
    return dispatch(
      this.double.callable as Member,
      'call',
      create(Mock.prototype),
      args,
      newTarget as AnyFunction,
      TRAPS.construct,
    ) as object;
  }

  private memberAt(key: Key): Member {
    const known = this.double.members.get(key);
    if (known) return known;
    if (this.isBuiltIn(key)) return createMember(this.double, key, 'built-in');
    const member = inventMember(this.double, key, this.blueprint.prototype);
    const nests = this.blueprint.nests ?? defaultReplyOf(this.double)?.kind === 'deep';
    if (nests && member.shape === 'unknown' && key !== 'proxy' && !member.isProbe) {
      const { nests, guardCoercion } = this.blueprint;
      member.child = createCallableMock(
        nameOf(member),
        this.double.settings,
        nests && guardCoercion ? { nests, guardCoercion } : INTERFACE,
        member,
      );
    }
    return member;
  }

  private read(member: Member, receiver: unknown): unknown {
    const history = historyOf(member);
    if (!readsAsFunction(member, history)) return dispatch(member, 'get', receiver, [], undefined, TRAPS.get);
    noteRead(history);
    return member.fn ?? createFunction(member);
  }

  /** Keys that keep their usual meaning until the test stubs them answer-first. */
  private isBuiltIn(key: Key): boolean {
    const { prototype } = this.blueprint;
    if (key === 'constructor' || key === Symbol.toStringTag || key === Symbol.toPrimitive) return true;
    if (key === NODE_INSPECT || key === CHAI_INSPECT) return true;
    if (key === 'toString' || (prototype && findDescriptor(prototype, key))) return false;
    if (typeof key === 'symbol') return isProbed(key, true);
    if (!this.double.callable) return key in Object.prototype;
    // An injected dependency is more often a service with a method named `call` than a function.
    return (
      key in Object.prototype ||
      key === 'prototype' ||
      hasOwn(MOCK_FUNCTION, key) ||
      (FUNCTION_METHODS.has(key) && this.double.callable.key !== undefined)
    );
  }

  private builtIn(target: object, key: Key, receiver: unknown): unknown {
    const { double } = this;
    if (hasOwn(target, key)) return get(target, key, receiver);
    if (key === MEMBER) return double.callable;
    if (key === NODE_INSPECT || key === CHAI_INSPECT) return printMock;
    // Deep equality in chai, node:assert, Jest and Vitest tells two mocks apart by this.
    if (key === Symbol.toStringTag) return `Mock ${double.name} #${double.id}`;
    if (key === Symbol.toPrimitive) return (hint: string): unknown => this.toPrimitive(hint);
    return get(key === 'constructor' ? (this.blueprint.prototype ?? target) : target, key, receiver);
  }

  private toPrimitive(hint: string): unknown {
    const { double } = this;
    const order = hint === 'string' ? ['toString'] : ['valueOf', 'toString'];
    const stubbed = order
      .map((key) => double.members.get(key))
      .find((member) => member && isFilledIn(member));
    if (stubbed)
      return during(
        'matching',
        () => apply(this.read(stubbed, double.self) as AnyFunction, double.self, []) as unknown,
      );
    this.blueprint.guardCoercion?.(double, hint);
    return labelOf(double);
  }
}

/** The traps as plain functions, to mark where the library's stack frames begin. */
const TRAPS = Traps.prototype as Record<'get' | 'set' | 'apply' | 'construct', AnyFunction>;
