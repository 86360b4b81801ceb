import type { Site } from './call-sites.js';
import type { Call, Wanted } from './call.js';
import type { Session } from './session.js';

/** Works out the result of a call. */
export type Reply = (call: Call) => unknown;

export interface DefaultReply {
  readonly reply: Reply;
  /** These change more than a call's result: `real` also runs accessors, and `deep` makes mocks of properties. */
  readonly kind?: 'real' | 'deep' | undefined;
}

export interface Stubbing extends Wanted {
  readonly replies: Reply[];
  readonly site: Site | undefined;
  /** The session that answers for it. */
  readonly session: Session | undefined;
  /** `deep`: made by `RETURNS_DEEP_STUBS`, not by the test. */
  readonly kind: 'plain' | 'lenient' | 'deep';
  /** Shared with the copies that inner sessions make. */
  readonly usage: { count: number };
  nextReply: number;
}
