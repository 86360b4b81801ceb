import { historyOf } from '../../src/calls/history.js';
import { getOwnPropertyDescriptor, keys } from '../../src/language/intrinsics.js';
import { attempt, isObject } from '../../src/language/reflection.js';
import { during } from '../../src/model/activity.js';
import { certainSession } from '../../src/model/current-session.js';
import type { Member } from '../../src/model/double.js';
import { featureState } from '../../src/model/features.js';
import { memberOf, nameOf } from '../../src/model/identity.js';
import type { Session } from '../../src/model/session.js';
import { standInOf } from '../../src/real-objects/stand-ins.js';
import { addPending } from '../../src/sessions/pending.js';
import { modules, realOf, visit } from './loaded-modules.js';
import { loadedAgain } from './messages.js';
import type { LoadedModule } from './protocol.js';
import { replacements } from './replacements.js';

// After `resetModules`, the imports at the top of a spec are old copies, and a mock of one is never called.
// That is judged at the end of the test, which may yet mock the new copy.

const arrivals = featureState('modules by session', new WeakMap<Session, LoadedModule[]>());

const { toString } = Function.prototype;

/** Takes note of a module of the project that has just run. */
export function noteArrival(module: LoadedModule): void {
  const session = module.file ? certainSession() : undefined;
  if (!session) return;
  if (arrivals.get(session)?.push(module)) return;
  arrivals.set(session, [module]);
  addPending(
    { dueAt: 'end of test', settle: () => during('printing', () => checkMocksIn(session)) },
    session,
  );
}

function checkMocksIn(session: Session): void {
  const arrived = arrivals.get(session) ?? [];
  arrivals.delete(session);
  const idle = [...replacements.values()]
    .flatMap(({ standIn }) => memberOf(standIn) ?? [])
    .filter(
      ({ double }) => double.change?.session === session && ![...double.members.values()].some(wasCalled),
    );
  if (idle.length === 0) return;
  for (const module of arrived) {
    const earlier = modules
      .slice(0, modules.indexOf(module))
      .filter((other) => pathOf(other) === pathOf(module));
    if (earlier.length === 0) continue;
    const [old, held] = [earlier.flatMap(functionsIn).map(realOf), functionsIn(module)];
    const missed = idle.find(({ real }) => old.includes(real?.value) && hasUnmockedTwin(held, real?.value));
    if (missed) throw loadedAgain(nameOf(missed), pathOf(module));
  }
}

function wasCalled(member: Member): boolean {
  return historyOf(member).calls.length > 0;
}

/** A module that has the function itself has only imported it. */
function hasUnmockedTwin(held: unknown[], real: unknown): boolean {
  if (held.map(realOf).includes(real)) return false;
  const twins = held.filter((fn) => toString.call(realOf(fn)) === toString.call(real));
  return twins.length > 0 && !twins.some((fn) => standInOf(fn));
}

function functionsIn(module: LoadedModule): unknown[] {
  const exports = module.module && module.module.exports;
  const values: unknown[] = [exports];
  visit(module, (value) => (values.push(value), value));
  if (isObject(exports))
    attempt(() => keys(exports).forEach((key) => values.push(getOwnPropertyDescriptor(exports, key)?.value)));
  return values.filter((value) => typeof value === 'function');
}

/** A query makes a new copy of a file. */
function pathOf({ file }: LoadedModule): string {
  return file.replace(/\?.*/, '');
}
