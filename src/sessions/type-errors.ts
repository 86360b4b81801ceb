import { chainEnds } from '../messages/misuse-of-verification.js';
import { stubbedAsProperty } from '../messages/misuse-of-stubbing.js';
import { locationOf, type Site } from '../model/call-sites.js';
import type { Wanted } from '../model/call.js';
import { certainSession } from '../model/current-session.js';
import { featureState } from '../model/features.js';
import { PerSession, type Session } from '../model/session.js';

// Two slips end in a TypeError of the language's own, on a value that givenly has already handed out. These explain it.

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
  const { wanted, site } = deadEnd.in(session);
  const isChain =
    wanted && /of undefined/.test(message) && followsClosely(locationOf({ stack }), locationOf(site));
  return isChain ? `Hint from givenly: ${chainEnds(wanted).message}` : undefined;
}

/** As far down as a formatter puts the next link of a chain. */
const LINES_OF_A_CHAIN = 4;

function followsClosely(place: string | undefined, start: string | undefined): boolean {
  const [here, there] = [place, start].map((location) => /^(.*):(\d+):\d+$/.exec(location ?? ''));
  if (!here || !there || here[1] !== there[1]) return false;
  const distance = Number(here[2]) - Number(there[2]);
  return distance >= 0 && distance <= LINES_OF_A_CHAIN;
}
