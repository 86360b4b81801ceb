import { subjectOf, type Subject } from '../identity.js';
import type { Double, Key, Member, Settings } from '../model.js';
import { certainSession } from '../sessions/current.js';
import { state } from '../state.js';
import { notAMock } from '../wording/misuse.js';
import type { AllOptions } from './settings.js';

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
    twin: undefined,
    callable: undefined,
    memberAt,
    origin: undefined,
    preparing: false,
    restore: undefined,
  };
}

/** Runs the `stubbing` option, and gives what the test will hold. */
export function prepare(double: Double, { stubbing }: AllOptions): object {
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

export function requireSubject(word: string, value: unknown): Subject {
  const subject = subjectOf(value);
  if (!subject) throw notAMock(word, value);
  return subject;
}

export function requireSubjects(word: string, values: readonly unknown[]): Subject[] {
  return (values.length > 0 ? values : [undefined]).map((value) => requireSubject(word, value));
}

/** `OrderRepository` gives `orderRepository`, and `HTTPClient` gives `httpClient`. */
export function instanceName(className: unknown, fallback: string): string {
  if (typeof className !== 'string' || className === '') return fallback;
  return className.replace(/^[A-Z](?:[A-Z]*(?![a-z]))?/, (start) => start.toLowerCase());
}
