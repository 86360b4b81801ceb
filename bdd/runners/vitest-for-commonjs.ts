import type * as Vitest from 'vitest';

// Vitest refuses to be required, so the CommonJS build takes this file in its place: the copy that a worker keeps for in-source tests.
export const { afterAll, aroundEach } =
  (globalThis as { __vitest_index__?: Partial<typeof Vitest> }).__vitest_index__ ?? {};
