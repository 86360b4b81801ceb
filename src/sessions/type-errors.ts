import { chainEnds } from '../messages/misuse-of-verification.js';
import { stubbedAsProperty } from '../messages/misuse-of-stubbing.js';
import {
  gaveUndefined,
  isAbsent,
  needsConstructor,
  spellingFor,
  takenForMethod,
} from '../messages/type-errors.js';
import { locationOf, shortPath, type Site } from '../model/call-sites.js';
import type { Call, Wanted } from '../model/call.js';
import { certainSession } from '../model/current-session.js';
import type { Double, History } from '../model/double.js';
import { featureState } from '../model/features.js';
import { PerSession, type Session } from '../model/session.js';

// Some slips end in a TypeError of the language's own, on a value that givenly has already handed out. These explain it.

/** The latest check that found no call, and so gave `undefined` where a chain may have gone on. */
const deadEnd = featureState(
  'dead end',
  new PerSession<{ wanted?: Wanted; site?: Site | undefined }>({}, () => ({})),
);

export function noteDeadEnd(wanted: Wanted, site: Site | undefined): void {
  const session = certainSession();
  if (!session) return;
  const latest = deadEnd.in(session);
  latest.wanted = wanted;
  latest.site = site;
}

export function hintForTypeError(session: Session, error: unknown): string | undefined {
  const { name, message = '', stack } = (error ?? {}) as Partial<Error>;
  if (name !== 'TypeError') return undefined;
  const [, key] = /([\w$]+)\)? is not a function/.exec(message) ?? [];
  const property = session.stubbings.findLast(
    ({ access, member }) => access === 'get' && key !== undefined && member.key === key,
  );
  if (property) return stubbedAsProperty(property);
  const place = locationOf({ stack });
  const word = key ?? /undefined \(reading '(\w+)'\)/.exec(message)?.[1];
  const spelling =
    word !== undefined && isInSpec(place, session) ? spellingFor(word, word === key) : undefined;
  const hint = spelling ?? hintForRead(session, message);
  if (hint !== undefined || key !== undefined) return hint;
  if (NEEDS_INSTANCE.test(message)) {
    const call = callsIn(session).find(({ member: { double } }) => isUnbuilt(double));
    return call && needsConstructor(call.member.double);
  }
  if (!/of undefined|is undefined/.test(message)) return undefined;
  const { wanted, site } = deadEnd.in(session);
  if (wanted && followsClosely(place, locationOf(site)))
    return `Hint from givenly: ${chainEnds(wanted).message}`;
  const [last] = callsIn(session);
  return last && gaveNothing(last) && followsClosely(place, locationOf(last.site))
    ? gaveUndefined(last)
    : undefined;
}

/** The engine quotes the expression that failed, which tells whether the last read of a mock was part of it. */
function hintForRead({ lastRead }: Session, message: string): string | undefined {
  if (lastRead?.key === undefined || lastRead.double.settings.without?.includes(lastRead.key))
    return undefined;
  const { double, key, shape } = lastRead;
  const [, before, called] = /(?:([\w$]+)\.)?([\w$]+)[\])]? is not a function/.exec(message) ?? [];
  if (shape === 'unknown') return called && before === key ? takenForMethod(double, key, called) : undefined;
  if (shape !== 'absent') return undefined;
  if (typeof key === 'string') return called === key ? isAbsent(double, key) : undefined;
  // `for await` asks for both iterators.
  if (/not async iterable|Symbol\.asyncIterator/.test(message)) return isAbsent(double, Symbol.asyncIterator);
  return /not iterable|Symbol\.iterator/.test(message) ? isAbsent(double, Symbol.iterator) : undefined;
}

/** What the engine, and TypeScript's and Babel's helpers, say of a `this` that no constructor has run on. */
const NEEDS_INSTANCE = /private (?:member|field|element)|Receiver must be an instance|incompatible receiver/i;

function isUnbuilt({ kind, hasRunRealCode, instance }: Double): boolean {
  return kind === 'mock' && hasRunRealCode && !instance;
}

function gaveNothing({ access, stubbing, outcome, result, member: { double } }: Call): boolean {
  const isPlain = double.kind !== 'spy' && !double.hasRunRealCode;
  return isPlain && access === 'call' && !stubbing && outcome === 'returned' && result === undefined;
}

/** The last call of each member that the session has touched, newest first. */
function callsIn({ copies }: Session): Call[] {
  return [...copies.values()]
    .flatMap((copy) => (copy as Partial<History>).calls?.at(-1) ?? [])
    .sort((a, b) => b.position - a.position);
}

function isInSpec(place: string | undefined, { specFile, site }: Session): boolean {
  const spec = specFile ? shortPath(specFile) : locationOf(site)?.replace(/:\d+:\d+$/, '');
  return spec !== undefined && place?.startsWith(`${spec}:`) === true;
}

/** As far down as a formatter puts the next link of a chain. */
const LINES_OF_A_CHAIN = 4;

function followsClosely(place: string | undefined, start: string | undefined): boolean {
  const [here, there] = [place, start].map((location) => /^(.*):(\d+):\d+$/.exec(location ?? ''));
  if (!here || !there || here[1] !== there[1]) return false;
  const distance = Number(here[2]) - Number(there[2]);
  return distance >= 0 && distance <= LINES_OF_A_CHAIN;
}
