import type { Key } from '../language/types.js';
import { notAMock } from '../messages/misuse.js';
import { certainSession } from '../model/current-session.js';
import type { Double, Member, Settings } from '../model/double.js';
import { subjectOf, type Subject } from '../model/identity.js';
import { state } from '../model/state.js';

const NOT_YET_MADE = {};

export function createDouble(
  name: string,
  kind: Double['kind'],
  settings: Settings,
  memberAt?: Double['memberAt'],
): Double {
  const members = new Map<Key, Member>();
  return {
    id: ++state.doublesMade,
    name,
    kind,
    settings,
    members,
    session: certainSession(),
    self: NOT_YET_MADE,
    instance: undefined,
    callable: undefined,
    isFunction: false,
    memberAt: memberAt ?? ((key): Member | undefined => members.get(key)),
    link: undefined,
    phase: 'ready',
    hasRunRealCode: false,
    change: undefined,
  };
}

/** Runs the `stubbing` option, and gives what the test will hold. */
export function prepare(
  double: Double,
  stubbing: ((mock: never) => void) | undefined,
  held = double.self,
): object {
  state.last = undefined;
  if (!stubbing) return held;
  double.phase = 'stubbing option';
  try {
    stubbing(held as never);
  } catch (error) {
    double.change?.restore();
    throw error;
  } finally {
    double.phase = 'ready';
  }
  return held;
}

export function requireSubject(word: string, value: unknown, example?: string): Subject {
  const subject = subjectOf(value);
  if (!subject) throw notAMock(word, value, example);
  return subject;
}

export function requireSubjects(word: string, values: readonly unknown[]): Subject[] {
  return (values.length > 0 ? values : [undefined]).map((value) => requireSubject(word, value));
}

/** Of a subject that can be called: whether it is a function with members, rather than what may be an object. */
export function isSurelyFunction({ isFunction, kind }: Double): boolean {
  return isFunction || kind !== 'mock';
}
