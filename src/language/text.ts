import { min } from './intrinsics.js';

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}… (${text.length - length} more characters)` : text;
}

export function firstDifference(one: string, other: string): number {
  let at = 0;
  while (at < one.length && one.charCodeAt(at) === other.charCodeAt(at)) at++;
  return at;
}

export function accessorText(key: PropertyKey): string {
  if (typeof key !== 'string') return `[${String(key)}]`;
  return /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? `.${key}` : `['${key}']`;
}

/** The longest message. Each part is bounded as well, so that this cut is the last resort. */
const MAX_LENGTH = 9500;

/** Joins the parts that are there into a message. */
export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return clip(parts.filter((part) => part).join('\n\n'), MAX_LENGTH);
}

export function section(heading: string, ...lines: readonly string[]): string {
  return [`${heading}:`, ...lines.map((line) => `  ${line}`)].join('\n');
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The known word that is a slip of the finger away, if there is one. */
export function nearestWord(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, 40).toLowerCase();
  const ranked = known
    .map((candidate) => ({ candidate, edits: editDistance(typed, candidate.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  return ranked.find(
    ({ candidate, edits }) =>
      edits <= min(3, typed.length / 2) || (typed.length > 3 && candidate.toLowerCase().startsWith(typed)),
  )?.candidate;
}

export function editDistance(from: string, to: string): number {
  let row = [...Array<unknown>(to.length + 1).keys()];
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++)
      next.push(min((row[j] ?? 0) + (from[i] === to[j] ? 0 : 1), (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    row = next;
  }
  return row.at(-1) ?? 0;
}
