import type { Call, Node } from '../syntax/nodes.js';

/** A mock or a spy. A flag is true only where the source shows it. */
export interface Double {
  readonly kind: 'double';
  /** It cannot be called. */
  readonly isObject: boolean;
  /** An unstubbed call runs real code. */
  readonly runsRealCode: boolean;
  /** It has, or may have, a default answer that gives mocks. */
  readonly mayGiveMocks: boolean;
  /** Nothing can get hold of it but through the value that the test was given. */
  readonly isPrivate: boolean;
}

/** `given(call)` or `when(call)`, with the answers so far. */
export interface CallFirst {
  readonly kind: 'call first';
  readonly opening: Call;
  readonly word: string;
  readonly answers: readonly Call[];
}

/** What follows `should()`, `verify(mock)` or `.given(mock)`, where the test names a call. */
export interface Recorder {
  readonly kind: 'recorder';
  readonly purpose: 'stubbing' | 'verification';
  /** The call that took the mock. */
  readonly opening: Call;
  readonly answers: readonly Call[];
  readonly isTimed: boolean;
  /** What was written last. */
  readonly named: 'nothing' | 'member' | 'call';
}

/** A function of givenly that is not called yet: an export, or a method of `owner`. */
export interface Word {
  readonly kind: 'word';
  readonly name: string;
  readonly owner?: Meaning;
}

type Bare =
  | 'module'
  | 'promised module'
  | 'lenient'
  | 'order'
  | 'timed mode'
  | 'matcher'
  | 'builder'
  | 'builder factory'
  | 'captor'
  | 'test context'
  | 'injected'
  | 'injected mocks';

/** What an expression is to givenly. One that is nothing to it, or that the source does not settle, has none. */
export type Meaning =
  | Word
  | Double
  | CallFirst
  | Recorder
  | { readonly kind: 'answer first'; readonly word: string; readonly answers: readonly Call[] }
  | { readonly kind: 'then'; readonly opening: Call }
  /** An object literal, or an instance of a class in this file. */
  | { readonly kind: 'holder'; readonly fields: readonly Node[] }
  | { [Kind in Bare]: { readonly kind: Kind } }[Bare];

export const isMatcher = (meaning: Meaning | undefined): boolean =>
  meaning?.kind === 'matcher' || meaning?.kind === 'builder';

/** What is true of a variable that is given either value. */
export function eitherOf(a: Meaning | undefined, b: Meaning | undefined): Meaning | undefined {
  if (a?.kind === 'double' && b?.kind === 'double')
    return {
      kind: 'double',
      isObject: a.isObject && b.isObject,
      runsRealCode: a.runsRealCode && b.runsRealCode,
      mayGiveMocks: a.mayGiveMocks || b.mayGiveMocks,
      isPrivate: a.isPrivate && b.isPrivate,
    };
  const isBare = a !== undefined && Object.keys(a).length === 1;
  return isBare && a.kind === b?.kind ? a : undefined;
}
