// All that the set-up, a rewritten module and the words know of each other.

/** The global that holds the list. A module may run before givenly is loaded, and may have a `Symbol` of its own. */
export const MODULE_LIST = '__givenlyModules';

/** What the source says of a top-level binding. */
export const Role = {
  /** An ES module exports it. */
  EXPORTED: 1,
  /** It is what `require` gave. */
  REQUIRED: 2,
  /** It is what a compiler's interop helper gave: the module itself, or an object of copies with the module as its default. */
  INTEROP: 4,
  /** It is such a helper, or holds one under `key`, and stands in for `import()`. */
  HELPER: 8,
  /** It was read from a module: from `key` of the object `origin`, if those are given. */
  TAKEN: 16,
  /** It was read from `key` of `require(origin)`. */
  TAKEN_BY_PATH: 32,
  /** A compiler keeps it in step with `key` of the module's own exports. */
  MIRRORED: 64,
} as const;

/** Is given a binding's value, and gives the value that it is to have. */
export type Visitor = (value: unknown, role?: number, key?: string, origin?: unknown) => unknown;

/** How a module took a copy of something that it imports. */
export const Copy = {
  /** The way to it begins at `require(root)`. */
  BY_PATH: 1,
  /** It is what `bind` gave. */
  BOUND: 2,
  /** It is bound to the object that it was read from. */
  TO_HOLDER: 4,
} as const;

/**
 * Is given a copy of what lay under `keys` from `root`, and gives the value that it is to have.
 * One that is under `exportKey` in `module.exports` is for the visitor to read and write.
 */
export type CopyVisitor = (
  value: unknown,
  root: unknown,
  keys: string[],
  flags: number,
  exportKey?: string,
) => unknown;

export interface CommonJsModule {
  exports: unknown;
  readonly loaded?: boolean;
}

export interface LoadedModule {
  /** Empty for the module that stands between a CommonJS module and the ES modules that import it. */
  readonly file: string;
  readonly visit: (visitor: Visitor) => void;
  /** Shows what an ES module of the project imports. Nothing can assign to that. */
  readonly imports?: (see: (value: unknown, isNamespace?: 1) => void) => void;
  /** Visits what a module of the project took off its imports while it loaded. */
  readonly copies?: (visitor: CopyVisitor) => void;
  /** Whether a binding has the role `REQUIRED`, `INTEROP` or `HELPER`. */
  readonly holdsModules?: 1;
  /** Who copied what this ES module imports from CommonJS, where nothing can change the copies. */
  readonly copiedBy?: 'Jest' | 'require';
  readonly module?: CommonJsModule | false;
  readonly require?: NodeJS.Require | false;
  /** What Vitest gives the importers of a CommonJS file that it runs itself. */
  readonly namespace?: object;
}

/** What Node's hooks have seen of a file: that it was imported, that it was rewritten, or that it does not parse. */
export interface FileReport {
  readonly file: string;
  readonly isRewritten?: boolean;
  readonly fault?: string;
}

export interface ModuleList extends Array<LoadedModule> {
  /** Set where the set-up has hooked Node's own loader. */
  reports?: () => FileReport[];
  /** Why the set-up could not do that. */
  obstacle?: string;
  /** givenly's own folder, and that of the package which started the process, whatever name it is installed under. */
  toolFolders?: string[];
  /** What Vitest's modules get in the place of a package, one of Node's modules or a `vi.mock` factory's result. */
  views?: WeakSet<object>;
  /** Gives the value that such a view is to show. */
  show?: (value: unknown, behind: object, key: string | symbol, isNative: boolean) => unknown;
}

const RUNNER =
  /[\\/]node_modules[\\/](?:givenly|mocha|vitest|@vitest|vite-node|tinypool|tinyspy|jest|@jest|jest-(?:circus|jasmine2|mock|runner|runtime|snapshot|util)|tsx|ts-node)[\\/](?!(?:.*[\\/])?node_modules[\\/])/;

/** The runner's files and givenly's own are neither rewritten nor written to. */
export function isOffLimits(file: string, toolFolders: string[] = []): boolean {
  return (
    RUNNER.test(file) ||
    toolFolders.some((folder) => file.startsWith(folder) && !isPackage(file.slice(folder.length - 1)))
  );
}

export function isPackage(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

/** The list, which is not enumerable, so that mocha's --check-leaks does not mind it. */
export function moduleList(): ModuleList {
  const holder = globalThis as { [MODULE_LIST]?: ModuleList };
  if (!holder[MODULE_LIST]) defineProperty(holder, MODULE_LIST, { value: [], configurable: true });
  return holder[MODULE_LIST] as ModuleList;
}

const { defineProperty } = Object;
