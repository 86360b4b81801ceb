import type { Site } from './call-sites.js';
import type { Call, Wanted } from './call.js';
import type { Double } from './double.js';
import type { Session } from './session.js';

/** Works out the result of a call. One that always gives the same value shows it. */
export type Reply = ((call: Call) => unknown) & { readonly value?: unknown };

/** What a default answer changes besides a call's result. */
export interface ReplyTraits {
  /** Accessors run their real code too. */
  readonly isReal?: boolean;
  /** Properties are mocks in turn. */
  readonly nests?: boolean;
  /** It fails the test, also if the code under test swallows its error. */
  readonly isFault?: boolean;
  /** Gives the mock that a call leads to, for a chain in which nothing may run. */
  readonly follow?: (link: Wanted) => Double;
}

export interface DefaultReply extends ReplyTraits {
  readonly reply: Reply;
}

export interface Stubbing extends Wanted {
  readonly replies: Reply[];
  readonly site: Site | undefined;
  /** The session that answers for it. */
  readonly session: Session | undefined;
  /** `link`: for a call that leads to the stubbed one in a chain. */
  readonly kind: 'plain' | 'lenient' | 'link';
  /** The place among all stubbings in the process. */
  readonly position: number;
  /** The synchronous run that it was made in. */
  readonly tick: number;
  /** Shared with the copies that inner sessions make. */
  readonly usage: { count: number };
  nextReply: number;
  /** The same for those that one recipe makes for each of several mocks. They count as one. */
  origin: object | undefined;
  /** `test`: in the test's own function. That is looked into only under 'per-file'. */
  madeIn: 'hook' | 'test' | undefined;
}

/** A stubbing that no call reached, with the calls that came closest. */
export interface UnusedStubbing {
  readonly stubbing: Stubbing;
  /** The stubbing itself, or the link on the way to it that no call matched. */
  readonly missed: Wanted;
  /** The calls of that member. */
  readonly calls: readonly Call[];
  /** In a chain, a call of another member that was made there and got no answer. */
  readonly detour: Call | undefined;
}
