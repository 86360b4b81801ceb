import { placeOf } from '../model/call-sites.js';
import { accountableSession } from '../model/current-session.js';
import { doubleOf } from '../model/identity.js';
import type { Stubbing } from '../model/stubbing.js';

/** Code that stubs each of several mocks alike. One of its stubbings is used if it was used on any of them. */
export class Recipe {
  private readonly origins = new Map<string, object>();

  /** Runs `prepare`, which stubs `mock`. */
  follow(mock: object, prepare: () => void): void {
    const stubbings = accountableSession(doubleOf(mock)?.session)?.stubbings ?? [];
    const start = stubbings.length;
    try {
      prepare();
    } finally {
      this.mark(stubbings.slice(start));
    }
  }

  /** A line that runs in a loop makes several stubbings, which stay apart. */
  private mark(made: readonly Stubbing[]): void {
    const turns = new Map<string, number>();
    for (const stubbing of made) {
      const line = `${placeOf(stubbing.site)} ${stubbing.access} ${String(stubbing.member.key)}`;
      const turn = (turns.get(line) ?? 0) + 1;
      turns.set(line, turn);
      const key = `${turn} ${line}`;
      if (!this.origins.has(key)) this.origins.set(key, {});
      stubbing.origin ??= this.origins.get(key);
    }
  }
}
