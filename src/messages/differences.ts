import { hasOnlyIdentity } from '../language/instances.js';
import { getPrototypeOf, max } from '../language/intrinsics.js';
import { isObject, isPlainObject } from '../language/reflection.js';
import { accessorText, clip, firstDifference } from '../language/text.js';
import { comparedParts, type Kind } from '../matching/compared-parts.js';
import { differences } from '../matching/differences.js';
import { verdictOfEquals } from '../matching/equals-methods.js';
import { leavingNoTrace } from '../matching/looking.js';
import { conforms } from '../matching/matcher.js';
import { partsOf, printDifferently } from '../matching/parts.js';
import { present } from '../matching/presentation.js';
import { ruleOf, type Difference } from '../matching/rules.js';
import { subjectOf } from '../model/identity.js';
import { print, printError } from './print.js';

const VALUE_LENGTH = 160;
const CONTEXT_AROUND_CHANGE = 30;
const BY_IDENTITY = 'another instance: one of its kind compares by identity';

function pathText(path: readonly PropertyKey[]): string {
  const steps = path.map((key) => clip(accessorText(key), 60));
  return (steps.length > 10 ? [...steps.slice(0, 5), '…', ...steps.slice(-4)] : steps)
    .join('')
    .replace(/^\./, '');
}

/** `argument 1: status is 'open', wanted 'paid'`. The path starts with the argument's index. */
export function argumentDifferenceText(difference: Difference): string {
  const [index, ...path] = difference.path;
  return `argument ${Number(index) + 1}: ${differenceText({ ...difference, path })}`;
}

/** `status is 'open', wanted 'paid'` */
export function differenceText({ path, actual, wanted, kind, error }: Difference): string {
  const place = path.length > 0 ? `${pathText(path)} ` : '';
  const is = place ? `${place}is` : 'got';
  const short = (value: unknown): string => print(value, VALUE_LENGTH);
  switch (kind) {
    case 'missing':
      return `${place ? `${is} ` : ''}missing, wanted ${short(wanted)}`;
    case 'unexpected':
      return `${is} ${short(actual)}, wanted ${place ? 'no such entry' : 'no such argument'}`;
    case 'threw':
      return `${is} ${short(actual)}, wanted ${short(wanted)}; the check threw ${printError(error)}`;
    case 'unreadable':
      return `reading ${place}threw ${printError(error)}`;
    case 'clause':
      return `${is} ${short(actual)}, wanted one that ${short(wanted)}`;
    case undefined: {
      const [got, want] = tellApart(actual, wanted);
      return `${is} ${got}, wanted ${want}`;
    }
  }
}

/** Prints two values that differ so that it shows. */
function tellApart(actual: unknown, wanted: unknown): [string, string] {
  if (typeof actual === 'string' && typeof wanted === 'string') return tellStringsApart(actual, wanted);
  const [got, want] = [print(actual, VALUE_LENGTH), print(wanted, VALUE_LENGTH)];
  if (got !== want) return [got, want];
  const [gotId, wantedId] = [subjectOf(actual)?.double.id, subjectOf(wanted)?.double.id];
  if (gotId !== undefined && wantedId !== undefined) return [`${got} #${gotId}`, `${want} #${wantedId}`];
  return [got, `${want} (${leavingNoTrace(() => whyNotEqual(actual, wanted))})`];
}

function whyNotEqual(actual: unknown, wanted: unknown, spent: readonly Kind[] = []): string {
  if (ruleOf(wanted)) return 'a matcher';
  if (typeof wanted === 'symbol' || typeof wanted === 'function')
    return `another ${typeof wanted}: they compare by identity`;
  try {
    if (!isObject(actual) || !isObject(wanted)) return 'they differ beyond what is shown';
    const compared = comparedParts(wanted, actual, spent);
    if (compared === 'identity') return BY_IDENTITY;
    if (typeof compared === 'object')
      return whyNotEqual(compared.actual, compared.wanted, [...spent, compared.kind]);
    if (verdictOfEquals(wanted, actual) === false) return 'its equals method says that they differ';
    if (!isPlainObject(wanted) && getPrototypeOf(actual) !== getPrototypeOf(wanted))
      return 'of another class with the same name';
    if (hasOnlyIdentity(wanted)) return BY_IDENTITY;
    const parts = partsOf(wanted, actual);
    if (!parts) return 'another instance: it shows no state, so it compares by identity';
    const way = printDifferently(wanted, actual, parts, conforms);
    if (way) return `by ${way}, ${differenceText(firstIn(present(wanted, way), present(actual, way)))}`;
  } catch {
    return 'another object that cannot be read';
  }
  return 'they differ beyond what is shown';
}

function firstIn(wanted: unknown, actual: unknown): Difference {
  return differences(wanted, actual)[0] ?? { path: [], wanted, actual };
}

function tellStringsApart(actual: string, wanted: string): [string, string] {
  const at = firstDifference(actual, wanted);
  const start = at < 80 ? 0 : max(0, at - CONTEXT_AROUND_CHANGE);
  const excerpt = (text: string): string =>
    `${start > 0 ? '…' : ''}${print(text.slice(start), VALUE_LENGTH)}`;
  // Letters of two scripts, or a letter and its decomposed form, can look the same.
  const code = (text: string): string =>
    `U+${(text.codePointAt(at) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  const mayLookAlike =
    at < actual.length && at < wanted.length && (actual.charCodeAt(at) > 127 || wanted.charCodeAt(at) > 127);
  const note = mayLookAlike
    ? ` (at index ${at}: ${code(actual)}, not ${code(wanted)})`
    : start > 0
      ? ` (they differ from index ${at})`
      : '';
  return [excerpt(actual), excerpt(wanted) + note];
}
