import { basename } from 'node:path';

export const onLine = (line: number | undefined): string => `on line ${line}`;

/** It gives no line, since that file may be about to change. */
export const inFile = (path: string): string => `in ${basename(path)}`;

/** Why something stays with the old library. Each follows `file:line: `. */
export const REASONS = {
  noCounterpart: (word: string) => `${word} has no counterpart in givenly`,
  form: (word: string) => `this form of ${word} cannot be rewritten`,
  leftover: (name: string) => `${name} is still needed here`,
  keptRestore: (name: string) => `${name} is still needed here, for what other files leave with sinon`,
  fakeTimers: 'fake timers stay with sinon',
  expectedError: 'the line is under @ts-expect-error, and its error may go away',
  uncertainWord: (word: string) => `this may be ${word} or some other function`,
  unknownDouble: (text: string) => `${text} cannot be traced to where it is made`,
  unreadableImporter: (path: string) => `${path} imports this file, and could not be read`,
  outsidePaths: 'this file is not among the paths, and shares a double with one that is',
  leftAlone: 'this file is left alone, and shares a double with another',

  withoutInstance: 'a mock is used here without instance(), so its calls are neither answered nor counted',
  strayMatcher: 'this matcher is also used as a value, outside when() and verify()',
  maybeMatcher: 'an argument may be a matcher or a plain value',
  customMatcher: "an argument is a custom matcher: write it with givenly's matcher()",
  matcherInPartial: "ts-mockito's objectContaining ignores the matchers inside it, and givenly's does not",

  spiedAgain: 'this object may be spied on again while it is still a spy',
  spyAfterReset: 'the spy may be used after reset(), which ends it',

  outranked: (where: string) =>
    `in sinon the stubbing ${where} still wins over this one, and in givenly the newest wins`,
  merged: (word: string, where: string) => `sinon combines this behaviour with ${word}() ${where}`,
  narrowedResult:
    'the result of withArgs() or onCall() is kept, and it is another stub than the one it came from',
  lastArgument:
    'sinon wants the last argument to be present here, and givenly would accept a call without it',
  builtIn: (name: string) => `givenly does not change ${name}`,
  newOnArrow: 'sinon does not see new on a spy of an arrow function, and givenly does',
  doubledTwice: 'this may already be a double',
  restoredAlone: 'one method of a stubbed object is restored, and givenly restores them all at once',
  successor:
    'only a second restore() of the stub before it ends this one, and in givenly that does nothing: restore this one too',
  mixedReceiver: (word: string) => `${word}() may be called on a stub or on something else here`,
  computedGetter: 'the getter computes its value at each read',
  hiddenSandbox: 'the sandbox is shared with code that still needs it, and may be restored there',
  globalSinon: 'sinon is a global in a file that imports nothing; import it, and run the command again',
} as const;
