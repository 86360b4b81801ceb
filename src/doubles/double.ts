import type { Key } from '../language/types.js';
import { notAMock } from '../messages/misuse.js';
import type { Double, Member, Settings } from '../model/double.js';
import { subjectOf, type Subject } from '../model/identity.js';
import { state } from '../model/state.js';
import { certainSession } from '../sessions/current.js';

const knownMemberAt = (double: Double, key: Key): Member | undefined => double.members.get(key);
const NOT_YET_MADE = {};

export function createDouble(
  name: string,
  kind: Double['kind'],
  settings: Settings,
  memberAt = knownMemberAt,
): Double {
  return {
    id: ++state.doublesMade,
    name,
    kind,
    settings,
    members: new Map(),
    session: certainSession(),
    self: NOT_YET_MADE,
    instance: undefined,
    callable: undefined,
    memberAt,
    origin: undefined,
    preparing: false,
    restore: undefined,
  };
}

/** Runs the `stubbing` option, and gives what the test will hold. */
export function prepare(double: Double, stubbing: ((mock: never) => void) | undefined): object {
  state.last = undefined;
  if (!stubbing) return double.self;
  double.preparing = true;
  try {
    stubbing(double.self as never);
  } catch (error) {
    double.restore?.();
    throw error;
  } finally {
    double.preparing = false;
  }
  return double.self;
}

export function requireSubject(word: string, value: unknown, example?: string): Subject {
  const subject = subjectOf(value);
  if (!subject) throw notAMock(word, value, example);
  return subject;
}

export function requireSubjects(word: string, values: readonly unknown[]): Subject[] {
  return (values.length > 0 ? values : [undefined]).map((value) => requireSubject(word, value));
}
