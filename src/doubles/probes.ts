import { keyFor } from '../language/intrinsics.js';
import type { Key } from '../language/types.js';
import type { Member } from '../model/double.js';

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
