import { relative, sep } from 'node:path';
import { createTwoFilesPatch, diffLines, FILE_HEADERS_ONLY } from 'diff';
import { MESSAGES } from '../messages.js';
import type { Change, Migration, Remark } from '../migration.js';
import { nextSteps } from './next-steps.js';

const shown = (path: string): string => relative('.', path).split(sep).join('/');

export function diffOf({ path, before, text }: Change): string {
  return createTwoFilesPatch(`a/${shown(path)}`, `b/${shown(path)}`, before, text, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
}

/** Gives what finds a line of the old text in the new one. */
function linesAfter({ before, text }: Change): (line: number) => number {
  const lines = [0];
  let next = 1;
  for (const { added, removed, count } of diffLines(before, text)) {
    if (!added) for (let index = 0; index < count; index++) lines.push(next + index);
    if (!removed) next += count;
  }
  return (line) => lines[line] ?? line;
}

/** Remarks name the lines of the files as they now are on the disk. */
function remarksOf({ remarks, changes }: Migration, isDryRun: boolean): string[] {
  const paths = new Set(remarks.map(({ path }) => path));
  const moves = new Map(
    changes
      .filter(({ path }) => !isDryRun && paths.has(path))
      .map((change) => [change.path, linesAfter(change)]),
  );
  const inOrder = (one: Remark, other: Remark): number =>
    one.path.localeCompare(other.path) || one.line - other.line;
  const lines = remarks.toSorted(inOrder).map(({ path, line, reason }) => {
    const now = moves.get(path) ?? ((same: number): number => same);
    const text = reason
      .replace(/(?<= on line )\d+/, (other) => String(now(Number(other))))
      .replace(/\s+/g, ' ');
    return `${shown(path)}:${now(line)}: ${text}`;
  });
  return [...new Set(lines)];
}

export function reportOf(migration: Migration, isDryRun: boolean): string {
  const { changes, skipped, moved, stayed } = migration;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [[title, ...lines].join('\n')] : [];
  return [
    ...section(MESSAGES.stays, remarksOf(migration, isDryRun)),
    ...section(MESSAGES.leftAlone, skipped.map(({ path, reason }) => `${shown(path)}: ${reason}`).sort()),
    MESSAGES.summary(moved, stayed, changes.length, isDryRun),
    ...(changes.length > 0 ? [nextSteps(changes)] : []),
  ].join('\n\n');
}
