// givenly's words, by what they give. specs/lint/words.spec.ts holds these lists to the real exports.

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

export const MATCHERS = words(`any anyArgs anyArray anyBigInt anyBoolean anyFunction anyIterable anyMap
  anyNumber anyObject anySet anyString eq same refEq isNull isUndefined notNull nullable oneOf contains
  startsWith endsWith matches gt geq lt leq between closeTo objectContaining arrayContaining hasSize
  iterableThat and or not argThat assertArg matcher`);

export const TIMED_MODES = words('timeout afterDelay');

/** Each answer that can follow `given(call)` or `when(call)`, and its name in the answer-first form. */
export const ANSWERS: ReadonlyMap<string, string> = new Map([
  ...[
    ...words('will willReturn willThrow willResolve willReject willAnswer willCallRealMethod willDoNothing'),
  ].map((name) => [name, name] as const),
  ...[...words('Return Throw Resolve Reject Answer CallRealMethod')].map(
    (name) => [`then${name}`, `do${name}`] as const,
  ),
]);

export const FIRST_ANSWERS: ReadonlySet<string> = new Set([...ANSWERS.values(), 'doNothing']);

/** The words that give a double, and the place of their options. Those of `mock` and `Mock` come last. */
export const DOUBLES: ReadonlyMap<string, number> = new Map([
  ['mock', -1],
  ['Mock', -1],
  ['mockFn', 0],
  ['spy', 1],
  ['Spy', 1],
  ['mockStatic', 1],
  ['mockImport', 1],
  ['mockModule', 1],
  ['mockMethod', 2],
]);

/** The words that turn their first argument, or a part of it, into a mock. */
export const MOCKING_IN_PLACE = words('mockStatic mockImport mockModule mockMethod');

/** The words that take mocks and hand them to nobody. */
export const INSPECTING = words(
  'verifyNoInteractions verifyNoMoreInteractions inOrder reset clearInvocations',
);

/** The words and methods that need a function's result, and the place of that function. */
export const PREDICATES: ReadonlyMap<string, number> = new Map([
  ['argThat', 0],
  ['iterableThat', 0],
  ['matcher', 1],
  ['where', 1],
  ['verificationMode', 1],
  ['compareBy', 1],
]);
