// All that a rewritten module and `mockImport` know of each other.

/** The global that holds the list. A module may run before givenly is loaded, and may have a `Symbol` of its own. */
export const MODULE_LIST = '__givenlyModules';

/** Is given a binding's value, and gives the value that it is to have. */
export type Visitor = (value: unknown, isExported?: 1) => unknown;

export interface LoadedModule {
  readonly file: string;
  readonly visit: (visitor: Visitor) => void;
  /** Those of a CommonJS module. */
  readonly module?: { exports: unknown } | false;
  readonly require?: { readonly cache?: Record<string, { exports: unknown } | undefined> } | false;
}

export interface SkippedModule {
  readonly file: string;
  readonly reason: string;
  readonly source: string;
}

export interface ModuleList extends Array<LoadedModule> {
  /** Set where every module that Node loads is rewritten, packages too. */
  skipped?: () => SkippedModule[];
}
