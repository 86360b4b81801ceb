import { getOwnPropertySymbols, host } from '../../src/language/intrinsics.js';
import { wrongRunner, type Runner } from './messages.js';

export const globals = globalThis as Record<PropertyKey, unknown>;

/** jest-circus's record of the run. */
export function circusState(): unknown {
  const key = getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  return key && globals[key];
}

/** The runner that this code is in, by marks that a child process does not inherit. node:test leaves none until a test is declared. */
export function runningRunner(): Runner | undefined {
  if (globals.__vitest_worker__) return 'Vitest';
  if (circusState()) return 'Jest';
  if (globals.Bun) return 'Bun';
  if (globals.jasmine) return 'Jasmine';
  return /[\\/](?:_?mocha(?:\.c?js)?$|mocha[\\/](?:bin|lib)[\\/])/.test(host?.argv?.[1] ?? '')
    ? 'mocha'
    : undefined;
}

/** A hook under another runner would leave every test unchecked. */
export function refuseOtherRunners(entry: string, own: Runner): void {
  const running = runningRunner();
  if (running && running !== own) throw wrongRunner(entry, own, running);
}
