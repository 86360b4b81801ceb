import type {} from '@vitest/expect';
import type {} from 'vitest';

// Vitest inherits these words from chai's types and from its own, and the two must agree unless they are declared again.

// Vitest 4 declares its assertions here.
declare module '@vitest/expect' {
  interface Assertion {
    called: Word;
    calledOnce: Word;
    calledTwice: Word;
    calledThrice: Word;
    callCount: Word;
    calledBefore: Word;
    calledAfter: Word;
    calledWith: Word;
    calledOnceWith: Word;
    returned: Word;
  }
}

// Vitest 5 declares them here.
declare module 'vitest' {
  interface Assertion {
    called: Word;
    calledOnce: Word;
    calledTwice: Word;
    calledThrice: Word;
    callCount: Word;
    calledBefore: Word;
    calledAfter: Word;
    calledWith: Word;
    calledOnceWith: Word;
    returned: Word;
  }
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- no other type fits the declarations of both
type Word = any;
