import { hasOnlyIdentity } from '../language/instances.js';
import { isIterable, isObject, tagOf } from '../language/reflection.js';
import type { Key } from '../language/types.js';
import { featureState } from '../model/features.js';
import { doubleOf } from '../model/identity.js';
import { read, readGetters } from './looking.js';

// The body of a request or a response, and the bytes of a blob, cannot be read at once. Two such values never match,
// yet they may be alike. To learn whether anything else tells them apart, a comparison is made again without the content.

const unreadable = featureState('unreadable content', { pairs: 0, isLeftOut: false });

/** The content itself, and what differs even between two values that the same code made. */
const LEFT_OUT: readonly Key[] = ['body', 'bodyUsed', 'signal', 'lastModified'];

/** How many pairs with such content have been compared so far. */
export function unreadablePairs(): number {
  return unreadable.pairs;
}

/** Whether `test` holds if all content that cannot be read is taken to be alike. */
export function holdsWithoutContent(test: () => boolean): boolean {
  const { isLeftOut } = unreadable;
  unreadable.isLeftOut = true;
  try {
    return test();
  } finally {
    unreadable.isLeftOut = isLeftOut;
  }
}

/** Notes a pair with such content. While that is left out, it gives the rest of each. */
export function readableParts(wanted: unknown, actual: unknown): [object, object] | undefined {
  if (!hasUnreadableContent(wanted) || !hasUnreadableContent(actual) || tagOf(wanted) !== tagOf(actual))
    return undefined;
  unreadable.pairs++;
  return unreadable.isLeftOut ? [readablePart(wanted), readablePart(actual)] : undefined;
}

function hasUnreadableContent(value: unknown): value is object {
  if (!isObject(value) || !(Symbol.toStringTag in value) || doubleOf(value)) return false;
  const tag = tagOf(value);
  if (tag !== 'Request' && tag !== 'Response') return tag === 'Blob' || tag === 'File';
  const body = read(value, 'body');
  return isObject(body) && hasOnlyIdentity(body);
}

function readablePart(value: object): object {
  return [...readGetters(value)]
    .filter(([key]) => !LEFT_OUT.includes(key))
    .map(([key, part]) => [key, key === 'headers' && isIterable(part) ? withoutBoundary(part) : part]);
}

/** A form's body gets a random boundary, which its content type names. */
function withoutBoundary(headers: Iterable<unknown>): string[] {
  return [...headers].map((header) => String(header).replace(/^(content-type,.*); boundary=.*/, '$1'));
}
