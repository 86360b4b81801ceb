import { get } from '../../src/language/intrinsics.js';
import { enumerableKeys, isObject, isRegExp, tagOf } from '../../src/language/reflection.js';
import { fieldDifferences } from '../../src/matching/differences.js';
import { matches } from '../../src/matching/equality.js';
import { Matcher } from '../../src/matching/matcher.js';
import { ruleOf } from '../../src/matching/rules.js';
import { checkArgumentList } from '../../src/matching/search.js';
import { print } from '../../src/messages/print.js';
import { subjectOf } from '../../src/model/identity.js';

/** What `calledWithMatch` makes of an argument, by the rules of `sinon.match`. */
export function looseMatcher(wanted: unknown): unknown {
  checkArgumentList([wanted]);
  const test = looseTest(wanted);
  return test ? new Matcher({ test, describe: () => `something like ${print(wanted)}` }) : partial(wanted);
}

function looseTest(wanted: unknown): ((actual: unknown) => boolean) | undefined {
  if (subjectOf(wanted)) return undefined;
  if (typeof wanted === 'function') return wanted as (actual: unknown) => boolean;
  if (typeof wanted === 'string') return (actual) => typeof actual === 'string' && actual.includes(wanted);
  // eslint-disable-next-line eqeqeq -- sinon.match(1) takes '1'
  if (typeof wanted === 'number') return (actual) => actual == wanted;
  return isRegExp(wanted)
    ? (actual): boolean => typeof actual === 'string' && actual.search(wanted) >= 0
    : undefined;
}

/** Objects match in part, at every depth; all else in them matches as usual. */
function partial(wanted: unknown): unknown {
  if (!isObject(wanted) || tagOf(wanted) !== 'Object' || ruleOf(wanted) || subjectOf(wanted)) return wanted;
  const fields = (): [PropertyKey, unknown][] =>
    enumerableKeys(wanted).map((key) => [key, partial(get(wanted, key))]);
  const boxed = (actual: unknown): object => Object(actual) as object;
  return new Matcher({
    test: (actual) =>
      actual === wanted ||
      (actual !== null &&
        actual !== undefined &&
        fields().every(([key, part]) => matches(part, get(boxed(actual), key)))),
    describe: () => `something like ${print(wanted)}`,
    explain: (actual) =>
      isObject(actual) ? fields().flatMap(([key, part]) => fieldDifferences(key, part, actual)) : [],
  });
}
