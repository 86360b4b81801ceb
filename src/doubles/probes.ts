import { historyOf } from '../calls/history.js';
import { hasOwn, keyFor } from '../language/intrinsics.js';
import { findDescriptor } from '../language/reflection.js';
import { CHAI_INSPECT, NODE_INSPECT } from '../language/symbols.js';
import type { Key } from '../language/types.js';
import type { Double, Member } from '../model/double.js';
import { MOCK_FUNCTION } from './function-prototype.js';

// Everything that other code asks of an object to find out what it is. A mock that answered
// "yes" would be taken for a promise, a matcher, a DOM node or a component.

const PROBED = new Set([
  // The language, printers and assertion libraries
  'then',
  'toJSON',
  'asymmetricMatch',
  '$$typeof',
  'nodeType',
  '_isMockFunction',
  'isSinonProxy',
  '_isBuffer',
  '_bsontype',
  'toBSON',
  // NestJS
  'onModuleInit',
  'onModuleDestroy',
  'onApplicationBootstrap',
  'beforeApplicationShutdown',
  'onApplicationShutdown',
  // Angular
  'ngOnInit',
  'ngOnDestroy',
  'ngOnChanges',
  'ngDoCheck',
  'ngAfterContentInit',
  'ngAfterContentChecked',
  'ngAfterViewInit',
  'ngAfterViewChecked',
  // Vue 2 and MobX
  '_isVue',
  'isMobXAtom',
  'isMobXObservableObject',
]);

/** Vue's `__v_isRef`, `__esModule`, zone.js, Immutable's `@@__IMMUTABLE_…`, `@@observable`. */
const PROBED_PREFIX = /^(?:__|@@)/;

/** RxJS probes for these, but an interface may well have them. A class mock knows that it does not. */
const PROBED_UNLESS_INTERFACE = new Set(['schedule', 'lift', 'getReader']);

/** Calls that printers make. They can be stubbed, and are not recorded. */
const PROBING_CALLS = new Map<Key, Member['isProbe']>([
  ['toString', (args): boolean => args.length === 0],
  // How Jest and Vitest look for a custom element.
  ['hasAttribute', (args): boolean => args[0] === 'is'],
]);

/** Whether a key that the mocked type is not known to have reads as `undefined`. */
export function isProbed(key: Key, isInterface: boolean): boolean {
  if (typeof key === 'symbol')
    return (
      keyFor(key) !== undefined ||
      key.description?.startsWith('Symbol.') === true ||
      key.description?.startsWith('nodejs.') === true
    );
  return PROBED.has(key) || PROBED_PREFIX.test(key) || (!isInterface && PROBED_UNLESS_INTERFACE.has(key));
}

export function probingCallsOf(key: Key): Member['isProbe'] {
  return PROBING_CALLS.get(key);
}

/** Node keeps its objects' insides under symbols such as `kWriteToConsole`. They are not the test's to see or stub. */
export function isHostInternal(key: Key): boolean {
  return typeof key === 'symbol' && /^k[A-Z]/.test(key.description ?? '');
}

/** sinon's fields that a collaborator could have too. They are sinon's once the mock has been called as a function. */
const SPY_FIELDS_OR_MEMBERS = new Set<Key>(['args', 'exceptions']);

/** Keys that keep their usual meaning until the test stubs them answer-first. */
export function isBuiltIn(
  { callable, isFunction, link }: Double,
  key: Key,
  prototype: object | undefined,
): boolean {
  if (key === 'constructor' || key === Symbol.toStringTag || key === Symbol.toPrimitive) return true;
  if (key === NODE_INSPECT || key === CHAI_INSPECT) return true;
  if (key === 'toString' || (prototype && key in prototype && findDescriptor(prototype, key))) return false;
  if (typeof key === 'symbol') return isProbed(key, true);
  if (key in Object.prototype) return true;
  if (!callable) return false;
  if (isFunction && (key === 'call' || key === 'apply' || key === 'bind')) return true;
  // Jest takes a function with `calls.all` for a spy of Jasmine's.
  if (key === 'prototype' || (key === 'all' && link?.member.key === 'calls')) return true;
  return (
    hasOwn(MOCK_FUNCTION, key) && (!SPY_FIELDS_OR_MEMBERS.has(key) || historyOf(callable).calls.length > 0)
  );
}

/** `call`, `apply` or `bind` on a link. On an injected dependency they are always the collaborator's own. */
export function isFunctionMethod({ link, callable }: Double, key: Key): boolean {
  return (
    link !== undefined && callable !== undefined && (key === 'call' || key === 'apply' || key === 'bind')
  );
}
