import type { Settings } from '../model/double.js';

/** The options that a word was given. */
export interface Request {
  readonly name: string | undefined;
  readonly settings: Settings;
  readonly stubbing: ((double: never) => void) | undefined;
  /** Whether they say more than a name, so that a double that is there already will not do. */
  readonly hasSettings: boolean;
}
