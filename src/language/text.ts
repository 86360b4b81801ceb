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

/**
 * Whether `typed` is `name` in another case, or with one letter left out, added, changed or swapped with the next. Names that are
 * different on purpose are not: short ones, and those that differ in the first letter, a capital or a digit, as `getX`, `setX` and `getY` do.
 */
export function isSlipFor(typed: string, name: string): boolean {
  const [one, other] = [typed.toLowerCase(), name.toLowerCase()];
  if (one === other) return typed !== name;
  const at = firstDifference(one, other);
  const rest = (text: string, skipped: number): string => text.slice(at + skipped);
  if (name.length < 4) return false;
  if (one[at] === other[at + 1] && one[at + 1] === other[at] && rest(one, 2) === rest(other, 2)) return true;
  if (rest(one, 0) === rest(other, 1)) return /[a-z]/i.test(name.charAt(at));
  if (rest(one, 1) === rest(other, 0)) return /[a-z]/i.test(typed.charAt(at));
  return at > 0 && rest(one, 1) === rest(other, 1) && /[a-z]/.test(name.charAt(at));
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
