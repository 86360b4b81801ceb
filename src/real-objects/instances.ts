import { dispatch } from '../calls/dispatch.js';
import { liveArguments } from '../calls/real-code.js';
import { asDeclared } from '../calls/unstubbed.js';
import { checkMayBeMocked } from '../doubles/forbidden.js';
import { instanceName } from '../doubles/names.js';
import { createObjectMock } from '../doubles/object-mock.js';
import { attempt, isClass } from '../language/reflection.js';
import type { AnyFunction, Key } from '../language/types.js';
import type { Call } from '../model/call.js';
import type { Double, Member, Settings } from '../model/double.js';
import { changesOf, doubleOf, doublesOn } from '../model/identity.js';
import { state } from '../model/state.js';
import type { DefaultReply } from '../model/stubbing.js';
import { isInPlace } from './patches.js';

// `new` on a mocked class gives a mock: an instance that no constructor has run on would have the class's real methods.

/** The `this` of a construction, and so its result unless an answer gives another object. */
export function mockInstanceFor({ real, double }: Member): object {
  const { name, prototype } = real?.value as { name: unknown; prototype: object };
  const { defaultReply, strictness, snapshotArguments, stubOnly } = double.settings;
  if (!defaultReply?.isReal) checkMayBeMocked(prototype);
  const shared = automockOn(prototype);
  const reply = shared ? replyThrough(shared) : defaultReply?.follow ? defaultReply : undefined;
  const settings = { defaultReply: reply, strictness, snapshotArguments, stubOnly };
  return createObjectMock(instanceName(name, 'mock'), settings, { prototype }).self;
}

/** Keeps a default answer that is meant for calls from taking the place of the mock that `new` gives. */
export function withMocksOnNew(settings: Settings): Settings {
  const own = settings.defaultReply;
  const fallback = own ?? state.defaults.defaultReply;
  if (!fallback || own?.isReal) return settings;
  const reply = (call: Call): unknown => {
    const { member, newTarget, thisValue } = call;
    if (!newTarget || doubleOf(thisValue)?.kind !== 'mock') return fallback.reply(call);
    if (!own || automockOn((member.real?.value as { prototype: object }).prototype)) return thisValue;
    const result = own.reply(call);
    return result === member.double.self ? thisValue : result;
  };
  return { ...settings, defaultReply: { ...fallback, reply } };
}

export function automockOn(holder: object): Double | undefined {
  return changesOf(holder).find(({ isAutomock }) => isAutomock)?.double;
}

/** The mock that stands for a method of a real object. A spy's stand-in does not count: it runs the real code. */
export function mockedMember(holder: object, key: Key): Member | undefined {
  return doublesOn(holder)
    .flatMap(({ kind, members }) => (kind === 'spy' ? [] : (members.get(key) ?? [])))
    .find(({ patch }) => patch !== undefined && isInPlace(patch));
}

/** A test cannot stub an instance before the code has made it, so what an instance does not answer goes on to its prototype. */
function replyThrough(prototype: Double): DefaultReply {
  const fallback = prototype.settings.defaultReply;
  const reply = (call: Call): unknown => {
    const { member, access, thisValue } = call;
    const shared = access === 'call' && member.key !== undefined && mockedMember(prototype.self, member.key);
    if (!shared) return fallback ? fallback.reply(call) : asDeclared(call, undefined);
    const result = dispatch(
      shared,
      'call',
      thisValue,
      liveArguments(call),
      undefined,
      member.fn as AnyFunction,
    );
    return result === prototype.self ? thisValue : result;
  };
  return { ...fallback, isFault: false, reply };
}

/** Throws if `doNotMock` has named this class, or the class of this object. */
export function checkNotForbidden(target: object): void {
  checkMayBeMocked(isClass(target) ? (target.prototype as object) : target);
}

export function isForbidden(target: object): boolean {
  return !attempt(() => checkNotForbidden(target));
}
