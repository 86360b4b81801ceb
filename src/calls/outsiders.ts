import { apply, builtInModule, construct, entries, hasOwn } from '../language/intrinsics.js';
import type { AnyFunction } from '../language/types.js';
import { capture, fileOfFrame, framesOf } from '../model/call-sites.js';
import type { Call } from '../model/call.js';
import { authorOf } from '../model/callers.js';
import { isInEffect, underneath, type Change } from '../model/change.js';
import type { Member } from '../model/double.js';
import { memberOf } from '../model/identity.js';
import { realCodeOf, substituteFor } from './real-code.js';

// Where a hook knows that its runner is at work, as in mocha's events, it says so with `during('printing', …)`.
// Elsewhere the runner's code runs in turns with the test's, and only the stack tells them apart.

/** The first frame mostly tells. The next depth gets past Node's console and streams, and the last past a parser of ours. */
const DEPTHS = [1, 24, 500];

const GLOBALS =
  'Array Buffer Date Error JSON Math Number Object Promise Reflect String URL console performance process';
const EMITTERS: unknown = builtInModule?.('events').prototype;
/** What a test shares with its runner. Reading the stack is too slow to do for every other object. */
const SHARED = new Set<unknown>([
  globalThis,
  EMITTERS,
  ...GLOBALS.split(' ').flatMap((name) => {
    const value = (globalThis as Record<string, unknown>)[name] as { prototype?: object } | undefined;
    return value ? [value, value.prototype ?? value] : [];
  }),
]);
/** Node's fs works on what these give, and aborts the process if that is no path. */
const PATH_FUNCTIONS = new Set<unknown>(
  entries(builtInModule?.('path') ?? {}).map(([, value]): unknown => value),
);

/** Whether a call meets the double. It does not once that is restored, from a concurrent test, or from the runner or the module loader. */
export function appliesTo(change: Change, member: Member, entry: AnyFunction): boolean {
  return isInEffect(change) && !(isShared(change) && isCalledByRunner(change, member, entry));
}

function isShared({ isNodeModule, patches }: Change): boolean {
  const holder = patches[0]?.holder;
  // Node marks its standard streams. Asking the process for them would open them.
  return isNodeModule || (holder !== undefined && (SHARED.has(holder) || hasOwn(holder, '_isStdio')));
}

function isCalledByRunner({ patches }: Change, { real }: Member, entry: AnyFunction): boolean {
  for (const depth of DEPTHS) {
    const frames = framesOf(capture(depth, entry));
    const file = frames[0] ? fileOfFrame(frames[0]) : '';
    // Node drives every stream with it, the runner's too, and nothing says which stream this is.
    if (entry.name === 'nextTick' && file.startsWith('node:')) return true;
    if (PATH_FUNCTIONS.has(real?.value) && file.startsWith('node:')) return true;
    // A worker process hears from its runner through `process.emit`.
    if (entry.name === 'emit' && file === 'node:internal/child_process') return true;
    const caller = frames.find(authorOf);
    // Whoever awaits the result did not make the call.
    if (caller) return authorOf(caller) === 'runner' && !caller.isAsync();
    if (frames.length < depth) break;
  }
  // Nor does anything say whose event the event loop is delivering.
  return patches[0]?.holder === EMITTERS;
}

/** Makes the call as if the double were not there. Another test's double may lie underneath. */
export function passThrough(call: Call): unknown {
  const { member, access, thisValue, args, newTarget } = call;
  const below = member.patch && member.double.change?.isActive ? underneath(member.patch) : undefined;
  const covered: unknown = below?.[access === 'call' ? 'value' : access];
  const code = (
    memberOf(covered)
      ? covered
      : (substituteFor(args) ?? (typeof covered === 'function' ? covered : realCodeOf(call)))
  ) as AnyFunction;
  return newTarget
    ? construct(code, args, newTarget === member.fn ? code : newTarget)
    : (apply(code, thisValue, args) as unknown);
}
