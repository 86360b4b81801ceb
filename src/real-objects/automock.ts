import { createDouble, prepare } from '../doubles/double.js';
import { createMember } from '../doubles/members.js';
import { hasOwn } from '../language/intrinsics.js';
import type { AnyFunction, Key } from '../language/types.js';
import { alreadyInstrumented, frozenTarget } from '../messages/misuse-of-doubles.js';
import { nothingToMock } from '../messages/misuse-of-real-objects.js';
import { during } from '../model/activity.js';
import type { Change } from '../model/change.js';
import type { Double, Member, Settings } from '../model/double.js';
import { doubleOf, memberOf, nameOf } from '../model/identity.js';
import { addDisposal, addPatch, asHandle, makeChange } from './changes.js';
import { kindOf } from './holders.js';
import { checkInstrumentable, placeStandIn } from './in-place.js';
import { automockOn, checkNotForbidden, mockedMember, withMocksOnNew } from './instances.js';
import { holderName } from './names.js';
import { reachableFrom, type Reached } from './reachable.js';
import type { Request } from './request.js';
import { holderBehind } from './stand-ins.js';
import { attachStatics } from './statics.js';
import { sweep } from './sweep.js';

/**
 * Mocks every function that can be reached from `target`, with a change and a double for each object on the way.
 * A function cannot change itself in place, so `mockItself` puts a mock wherever it is imported.
 */
export function mockAllFrom(target: object, request: Request, mockItself: () => object): object {
  const root = holderBehind(target);
  const name = request.name ?? holderName(root, 'module');
  checkRoot(root, name, request);
  const all = sweep(() => during('printing', () => reachableFrom(root, name)));
  if (all.length === 0 && typeof root !== 'function') throw nothingToMock(name);

  const automock = new Automock(withMocksOnNew(request.settings));
  const held = sweep(() =>
    automock.orUndo(() => {
      const itself = typeof root === 'function' ? automock.adopt(target, mockItself) : root;
      for (const reached of all) automock.mock(reached);
      return itself;
    }),
  );
  // Last, so that the end of the session comes to it first, and undoes all in one sweep.
  const whole = makeChange(root, undefined, (change) => {
    change.parts.push(...automock.changes);
    if (held === root) addDisposal(change, root);
  });
  if (held !== root) asHandle(held, whole);
  automock.orUndo(() => automock.stub(request.stubbing, held), whole);
  return held;
}

function checkRoot(root: object, name: string, { hasSettings }: Request): void {
  const existing = doubleOf(root);
  if (existing?.kind === 'mock' || (existing?.kind === 'static' && hasSettings))
    throw alreadyInstrumented('mockModule', existing.name, existing.kind);
  if (root === globalThis) throw nothingToMock(name);
  checkNotForbidden(root);
  if (typeof root === 'function') return;
  checkInstrumentable('mockModule', root);
  if (!kindOf(root).canChange(root)) throw frozenTarget('mockModule');
}

class Automock {
  readonly changes: Change[] = [];
  private readonly doubles = new Map<Reached, Double>();
  /** By the real function. An export is one mock, wherever else the module keeps it. */
  private readonly exports = new Map<unknown, Member>();
  private itself: Member | undefined;

  constructor(private readonly settings: Settings) {}

  orUndo<T>(work: () => T, whole?: Change): T {
    try {
      return work();
    } catch (error) {
      for (const change of whole ? [whole] : this.changes.toReversed()) change.restore();
      throw error;
    }
  }

  adopt(target: object, mockItself: () => object): object {
    const fn = mockItself();
    const member = memberOf(fn) as Member;
    if (fn !== target) this.changes.push(member.double.change as Change);
    this.exports.set(member.real?.value, (this.itself = member));
    return fn;
  }

  mock(reached: Reached): void {
    const { holder, from } = reached;
    const double = automockOn(holder) ?? this.mockFunctions(reached);
    this.doubles.set(reached, double);
    if (from) this.link(this.doubles.get(from.parent) as Double, from.key, double);
    else if (this.itself) attachStatics(this.itself, double);
    else checkSomeAreMocked(double);
  }

  stub(stubbing: Request['stubbing'], held: object): void {
    const doubles = this.changes.flatMap(({ double }) => double ?? []);
    const enter = (phase: Double['phase']): void => doubles.forEach((double) => (double.phase = phase));
    enter('stubbing option');
    try {
      if (doubles[0]) prepare(doubles[0], stubbing, held);
    } finally {
      enter('ready');
    }
  }

  private mockFunctions(reached: Reached): Double {
    const double = createDouble(reached.name, 'static', this.settings);
    double.self = reached.holder;
    const change = makeChange(reached.holder, double, (change) => {
      change.isAutomock = true;
      change.isNodeModule ||= reached.hasRuntimeFunctions;
      for (const [key, real] of reached.functions) this.mockFunction(change, reached, key, real);
    });
    this.changes.push(change);
    return double;
  }

  private mockFunction(change: Change, { holder, from }: Reached, key: Key, real: AnyFunction): void {
    const double = change.double as Double;
    if (mockedMember(holder, key)) return;
    const exported = hasOwn(holder, key) ? this.exports.get(real) : undefined;
    const isThere = exported !== undefined && kindOf(holder).read(holder, key)?.value === exported.fn;
    // Two keys of one plain object may share a function, such as a no-op, and still mean different things.
    const isSame =
      exported && (exported.double !== double || key === 'default' || exported.key === 'default');
    if (exported && (isThere || (isSame && addPatch(change, holder, key, { value: exported.fn }))))
      return void double.members.set(key, exported);
    const member = createMember(double, key, 'method', { value: real });
    if (placeStandIn(change, holder, member) && !from && !exported) this.exports.set(real, member);
  }

  /** So that `then(store).should().files.remove()` finds its way, and no interactions on the module means none anywhere. */
  private link(parent: Double, key: Key, child: Double): void {
    const member = parent.members.get(key);
    if (member?.patch) attachStatics(member, child);
    else if (!member && typeof child.self !== 'function') createMember(parent, key, 'value').child = child;
  }
}

/** One fixed export is refused when the test relies on it. If all are, the word has done nothing. */
function checkSomeAreMocked({ members, change }: Double): void {
  const [first] = members.values();
  if (first && ![...members.values()].some(({ patch }) => patch))
    throw (change as Change).refusal(first.key as Key, nameOf(first));
}
