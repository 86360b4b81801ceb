import type { AnyFunction } from '../language/types.js';
import { argumentMismatch } from '../messages/strictness.js';
import { fileOf, takeSite } from '../model/call-sites.js';
import type { Call } from '../model/call.js';
import type { Session, StrictnessLevel } from '../model/session.js';
import { state } from '../model/state.js';
import type { Stubbing } from '../model/stubbing.js';
import { accountableSession } from './current.js';

/** Enough to get past native frames, as in `ids.map(users.find)`. */
const FRAMES_TO_A_FILE = 4;

/** The nearest setting wins. */
export function strictnessOf(stubbing: Stubbing, session: Session | undefined): StrictnessLevel {
  if (!session || stubbing.kind === 'lenient') return 'lenient';
  return stubbing.member.double.settings.strictness ?? levelOf(session);
}

function levelOf(session: Session | undefined): StrictnessLevel {
  if (!session) return state.defaults.strictness ?? 'strict';
  return session.testStrictness ?? session.strictness ?? levelOf(session.parent);
}

export function isUnused(stubbing: Stubbing): boolean {
  return stubbing.usage.count === 0 && stubbing.kind === 'plain' && stubbing.session !== undefined;
}

/** Throws if the code under test just missed a stubbing that is still waiting for its call. */
export function checkMismatch(
  call: Call,
  stubbings: readonly Stubbing[],
  session: Session | undefined,
  entry: AnyFunction,
): void {
  if (!session || call.access !== 'call' || call.member.isProbe?.(call.args)) return;
  const isWaiting = (stubbing: Stubbing): boolean =>
    stubbing.access === 'call' && isUnused(stubbing) && strictnessOf(stubbing, session) === 'strict';
  if (!stubbings.some(isWaiting)) return;
  const site = fileOf(call.site) ? call.site : takeSite(entry, FRAMES_TO_A_FILE);
  const file = fileOf(site);
  if (
    file === undefined ||
    isTestCode(file, session) ||
    stubbings.some((stubbing) => fileOf(stubbing.site) === file)
  )
    return;
  call.site = site;
  const error = argumentMismatch(call, stubbings.filter(isWaiting));
  // Remembered, in case the code under test swallows it.
  accountableSession(call.member.double.session)?.mismatches.push({ call, error });
  throw error;
}

/** A miss from test code is usually the rehearsal of the next stubbing. */
function isTestCode(file: string, session: Session | undefined): boolean {
  if (!session) return false;
  if (file === session.specFile || file === fileOf(session.site)) return true;
  for (const stubbing of session.stubbings) if (fileOf(stubbing.site) === file) return true;
  return isTestCode(file, session.parent);
}
