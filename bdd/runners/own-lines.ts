import { capture, fileOfFrame, framesOf, type Frame, type Site } from '../../src/model/call-sites.js';
import { authorOf } from '../../src/model/callers.js';

// A line that is one test's alone can be judged when only part of a file has run. Where in doubt, it is shared.
// mocha and Jest show the source of each test's function. Vitest and node:test show only where a test is declared.

const STUBBING_WORD = /given|when/;
/** Enough to get out of the runner, and to the caller of the function that declares the test. */
const FRAMES_TO_DECLARER = 16;

/** `sources` are those of all tests in the file, this one among them. */
export function isSharedBySource(line: Frame, source: string, sources: readonly unknown[]): boolean {
  const depth = (line.getLineNumber() ?? 0) - (line.getEnclosingLineNumber() ?? 0);
  const lines = source.split('\n');
  // On the stack, a helper's callback looks just like a test that has resumed after an `await`.
  const canHoldIt =
    depth < lines.length && lines.slice(0, depth + 1).some((text) => STUBBING_WORD.test(text));
  return !canHoldIt || sources.filter((other) => other === source).length > 1;
}

const sites = new WeakMap<object, Site>();

/** To be called while the runner makes its record of a test. */
export function noteDeclaration(test: object): void {
  sites.set(test, capture(FRAMES_TO_DECLARER, noteDeclaration));
}

/** `tests` are all in the file. `undefined`: the test's declaration was not seen. */
export function isSharedByDeclaration(
  line: Frame,
  test: object,
  tests: readonly object[],
): boolean | undefined {
  const { call, caller } = declarationOf(test);
  if (!call) return undefined;
  const isTwin = (other: object): boolean => other !== test && isSamePlace(call, declarationOf(other).call);
  const isByHelper = caller !== undefined && !caller.isAsync() && authorOf(caller) === 'user';
  return isByHelper || !isArgumentOf(call, line) || tests.some(isTwin);
}

interface Declaration {
  /** The call of `it`. */
  readonly call: Frame | undefined;
  /** Whoever called the function that it stands in. */
  readonly caller: Frame | undefined;
}

const declarations = new WeakMap<object, Declaration>();

function declarationOf(test: object): Declaration {
  const known = declarations.get(test);
  if (known) return known;
  const frames = framesOf(sites.get(test)).filter(authorOf);
  // The hook's own frame comes first, and is not known as ours where Vitest has compiled it.
  const first = frames.findIndex((frame, index) => index > 0 && authorOf(frame) === 'user');
  const [call, caller] = first < 0 ? [] : frames.slice(first);
  declarations.set(test, { call, caller });
  return { call, caller };
}

/** Whether the function around the line is written in that call. One that is declared further down has a name. */
function isArgumentOf(call: Frame, line: Frame): boolean {
  const distance =
    (line.getEnclosingLineNumber() ?? 0) - (call.getLineNumber() ?? 0) ||
    (line.getEnclosingColumnNumber() ?? 0) - (call.getColumnNumber() ?? 0);
  return fileOfFrame(line) === fileOfFrame(call) && distance > 0 && !line.getFunctionName();
}

function isSamePlace(one: Frame, other: Frame | undefined): boolean {
  return one.getPosition() === other?.getPosition() && fileOfFrame(one) === fileOfFrame(other);
}
