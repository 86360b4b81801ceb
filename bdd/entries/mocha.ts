import { createRootHooks } from '../runners/mocha.js';

/**
 * The root hooks that open one session for each mocha test.
 *
 * @example
 * ```yaml
 * # .mocharc.yml
 * require: givenly/mocha
 * ```
 */
export const mochaHooks: Record<'beforeAll' | 'beforeEach' | 'afterAll', () => void> = createRootHooks();
