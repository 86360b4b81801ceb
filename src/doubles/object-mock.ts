import { dispatch, noteRead } from '../calls/dispatch.js';
import { historyOf, sessionOf } from '../calls/history.js';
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
import { CHAI_INSPECT, NODE_INSPECT } from '../language/symbols.js';
import type { AnyFunction, Key } from '../language/types.js';
import type { Double, Member, Settings } from '../model/double.js';
import { labelOf, nameOf } from '../model/identity.js';
import { during } from '../model/activity.js';
import { state } from '../model/state.js';
import { createDouble } from './double.js';
import { exposeField } from './fields.js';
import { createCallOrMethod, createFunction } from './function-mock.js';
import { MOCK_FUNCTION, printMock } from './function-prototype.js';
import { createMember, inventMember, isFilledIn, readsAsFunction } from './members.js';
import { isBuiltIn, isFunctionMethod } from './probes.js';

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
  state.members.set(double.self, double.callable);
  return double;
}

/** Nothing is listed up front: a member comes into being when it is first asked for. */
class Traps implements ProxyHandler<object> {
  private readonly double: Double;
  private readonly blueprint: Blueprint;

  constructor(name: string, settings: Settings, blueprint: Blueprint) {
    this.blueprint = blueprint;
    this.double = createDouble(name, 'mock', settings, (key) => this.memberAt(key));
  }

  proxy(target: object): Double {
    this.double.self = new Proxy(target, this);
    state.doubles.set(this.double.self, this.double);
    return this.double;
  }

  get(target: object, key: Key, receiver: unknown): unknown {
    // Only a frozen mock, or a property defined as not configurable, has any on the target.
    if (hasOwn(target, key)) return get(target, key, receiver);
    const member = this.double.members.get(key);
    if (member && (member.shape !== 'built-in' || isFilledIn(member))) return this.read(member, receiver);
    if (isBuiltIn(this.double, key, this.blueprint.prototype)) return this.builtIn(target, key, receiver);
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
    if (receiver === instance) {
      historyOf(member).written = { value, enumerable: true };
      exposeField(this.double, key);
    } else defineProperty(receiver, key, { value, writable: true, enumerable: true, configurable: true });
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
    const { written, stubbings } = historyOf(member);
    if (written) return { ...('value' in written && { writable: true }), ...written, configurable: true };
    const read = (): unknown => this.read(member, this.double.self);
    // Listing keys must not run an answer, so a stubbed property shows as the getter that it is.
    if (stubbings.length > 0 && !readsAsFunction(member))
      return { get: read, enumerable: true, configurable: true };
    return { value: during('matching', read), writable: true, enumerable: true, configurable: true };
  }

  defineProperty(target: object, key: Key, descriptor: PropertyDescriptor): boolean {
    // A proxy may report such a property only if its target has it, so no session can undo that.
    if (descriptor.configurable === false || hasOwn(target, key) || !isExtensible(target))
      return tryDefineProperty(target, key, descriptor);
    const member = this.memberAt(key);
    const before = this.getOwnPropertyDescriptor(target, key);
    const hasContent = 'value' in descriptor || 'get' in descriptor || 'set' in descriptor;
    historyOf(member).written = {
      ...(hasContent ? { enumerable: before?.enumerable === true } : before),
      ...descriptor,
    };
    return true;
  }

  deleteProperty(target: object, key: Key): boolean {
    const member = this.double.members.get(key);
    if (member) historyOf(member).written = { value: undefined, enumerable: true };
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
    if (isBuiltIn(this.double, key, this.blueprint.prototype))
      return createMember(this.double, key, 'built-in');
    const { double, blueprint } = this;
    const member = inventMember(double, key, blueprint.prototype);
    if (isFunctionMethod(double, key)) createCallOrMethod(member);
    if (!(blueprint.nests ?? defaultReplyOf(double)?.nests) || key === 'proxy' || member.isProbe || member.fn)
      return member;
    if (member.shape === 'unknown' || member.shape === 'accessor') {
      const { nests, guardCoercion } = blueprint;
      const inherited = nests && guardCoercion ? { nests, guardCoercion } : INTERFACE;
      member.child = createCallableMock(
        nameOf(member),
        double.settings,
        inherited,
        member.shape === 'unknown' ? member : undefined,
      );
      member.child.link = { member, access: 'get', args: [], isPattern: false };
    }
    return member;
  }

  private read(member: Member, receiver: unknown): unknown {
    const session = sessionOf(this.double);
    if (session && state.activity === 'watching') session.lastRead = member;
    if (!readsAsFunction(member, session)) return dispatch(member, 'get', receiver, [], undefined, TRAPS.get);
    noteRead(member.history.in(session));
    return member.fn ?? createFunction(member);
  }

  private builtIn(target: object, key: Key, receiver: unknown): unknown {
    const { double } = this;
    if (key === NODE_INSPECT || key === CHAI_INSPECT) return printMock;
    // Deep equality in chai, node:assert, Jest and Vitest tells two mocks apart by this.
    if (key === Symbol.toStringTag) return `Mock ${double.name} #${double.id}`;
    if (key === Symbol.toPrimitive) return (hint: string): unknown => this.toPrimitive(hint);
    const session = key === Symbol.iterator || key === Symbol.asyncIterator ? sessionOf(double) : undefined;
    if (session && state.activity === 'watching') session.lastRead = { double, key, shape: 'absent' };
    return get(key === 'constructor' ? (this.blueprint.prototype ?? target) : target, key, receiver);
  }

  private toPrimitive(hint: string): unknown {
    const { double } = this;
    const order = hint === 'string' ? ['toString'] : ['valueOf', 'toString'];
    const stubbed = order
      .map((key) => double.members.get(key))
      .find((member) => member && isFilledIn(member));
    if (stubbed) {
      // Text is made of a mock so often that it is no interaction, but it does use the stubbing.
      const stubbing = historyOf(stubbed).stubbings.at(-1);
      if (stubbing && state.activity === 'watching') stubbing.usage.count++;
      return during(
        'matching',
        () => apply(this.read(stubbed, double.self) as AnyFunction, double.self, []) as unknown,
      );
    }
    this.blueprint.guardCoercion?.(double, hint);
    return labelOf(double);
  }
}

/** The traps as plain functions, to mark where the library's stack frames begin. */
const TRAPS = Traps.prototype as Record<'get' | 'set' | 'apply' | 'construct', AnyFunction>;
