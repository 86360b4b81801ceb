import { unusedLines } from '../messages/strictness.js';
import {
  areInOneFunction,
  fileOf,
  frameOf,
  normalizeFile,
  placeOf,
  userFrames,
  type Site,
} from '../model/call-sites.js';
import { authorOf } from '../model/callers.js';
import type { Session, SpecFile } from '../model/session.js';
import type { UnusedStubbing } from '../model/stubbing.js';

// Under 'per-file', each test leaves what it used and what it did not with its file, which is judged after the last one.

export function openSpecFile(
  name: string | undefined,
  neighbours: ReadonlySet<unknown> = new Set(),
): SpecFile {
  return { name, neighbours, used: [], unused: new Map(), verdict: undefined };
}

/** Whether the line that is running stands in a function that the runner called, rather than in a helper. */
export function isCalledByRunner(site: Site | undefined): boolean {
  const [line, [running, ...callers]] = [frameOf(site), userFrames()];
  if (!line || !running || !areInOneFunction(line, running)) return false;
  const caller = callers.find(authorOf);
  if (caller && authorOf(caller) === 'user') return false;
  // After an `await`, a function that only passed on the helper's promise is not to be seen. But helpers have names.
  return caller?.isAsync() === false || !running.getFunctionName();
}

/** Hands the lines of a session that is closing to its file. */
export function leaveWithFile({ file, test, judged, deferred, abandoned }: Session): void {
  if (!file || file.verdict) return;
  for (const { usage, site } of judged) if (usage.count > 0 && site) file.used.push(site);
  if (abandoned) return;
  for (const unused of deferred) {
    const home = fileOf(unused.stubbing.site);
    if (file.neighbours.has(home) && home !== normalizeFile(file.name ?? '')) continue;
    const place = placeOf(unused.stubbing.site);
    const known = file.unused.get(place);
    const ownLine = unused.stubbing.madeIn === 'test' ? frameOf(unused.stubbing.site) : undefined;
    file.unused.set(place, {
      // One that had a near miss says more.
      example: known && known.example.calls.length >= unused.calls.length ? known.example : unused,
      isShared: known?.isShared === true || !ownLine || test?.isShared(ownLine) !== false,
    });
  }
}

/** Throws if a line was used by no test. `isWhole`: every test of the file ran and passed. */
export function judgeSpecFiles(files: readonly { file: SpecFile; isWhole: boolean }[]): void {
  const dead = files
    .map(({ file, isWhole }) => ({ name: file.name, lines: takeDeadLines(file, isWhole) }))
    .filter(({ lines }) => lines.length > 0);
  if (dead.length > 0) throw unusedLines(dead);
}

function takeDeadLines(file: SpecFile, isWhole: boolean): UnusedStubbing[] {
  const { unused } = file;
  file.verdict ??= isWhole ? 'whole' : 'partial';
  for (const site of file.used.splice(0)) if (unused.size > 0) unused.delete(placeOf(site));
  const dead = [...unused.values()].filter(({ isShared }) => isWhole || !isShared);
  unused.clear();
  // One from a mock's `stubbing` option outlives its test.
  return dead.map(({ example }) => example).filter(({ stubbing }) => stubbing.usage.count === 0);
}
