import { MODULE_LIST } from '../protocol.js';

/** What it takes to make a module's top-level bindings assignable. It is plain data, so that it can be cached. */
export interface Plan {
  readonly isEsModule: boolean;
  /** Replacements of the same length, in order, so that every column and source map holds. */
  readonly edits: [start: number, text: string][];
  /** Where code can be added that sees the bindings, if that is not the end of the file. */
  readonly end?: number | undefined;
  /** The source of the fields of the module's entry in the list. Empty if there is nothing to list. */
  readonly fields: string;
  /** The paths of `await import(…)` that bindings were taken from. Their namespaces are put in `AWAITED`. */
  readonly awaited?: string[];
  /** What has become of `export default`: the binding `DEFAULT` holds a value, or a function that is to be named 'default'. */
  readonly liveDefault?: 'value' | 'anonymous' | undefined;
}

export interface Listing {
  /** Code to run first. */
  readonly before?: string;
  /** More fields for the entry. A CommonJS module's are its `module`, unless others are given. */
  readonly fields?: string | undefined;
  /** An expression that gives the list. */
  readonly list?: string;
  /** V8 reports each function and branch of a file to coverage tools, but none in code that it gets from `eval`. */
  readonly isHidden?: boolean;
}

/** No longer than `export`, so that it fits wherever that stood. */
export const DEFAULT = '$gvnly';
export const VISITOR = '$givenly';
export const AWAITED = '$givenlyAwaited';

/** A module may have an `Object` of its own. */
export const DEFINE = '({}).constructor.defineProperty';

/** Gives the list where no set-up has run in the modules' own realm. */
export const NEW_LIST = `(globalThis.${MODULE_LIST}??${DEFINE}(globalThis,"${MODULE_LIST}",{value:[],configurable:true}).${MODULE_LIST})`;

const { stringify } = JSON;
const IGNORED = '/* istanbul ignore next */';
const MODULE = 'module:typeof module=="object"&&module';
const REQUIRE = 'require:typeof require=="function"&&require';
const MARK = `catch(${VISITOR}){if(${VISITOR}.name==`;

/**
 * The one rewrite behind all three set-ups. It comes after the user's own transform: each top-level `const` becomes
 * a `let`, and the module lists a function that assigns to its bindings. Exports are live, so every importer follows.
 */
export function rewrite(source: string, file: string, plan: Plan, listing: Listing = {}): string {
  if (!plan.fields) return source;
  let [code, copied] = ['', 0];
  for (const [start, text] of plan.edits) {
    code += source.slice(copied, start) + text;
    copied = start + text.length;
  }
  const end = plan.end ?? source.length;
  // On a line of its own, which no source map knows of, so that no coverage tool counts it.
  return `${code}${source.slice(copied, end)}${plan.end ? '' : '\n'}${lastLine(file, plan, listing)}${source.slice(end)}`;
}

export function isRewritten(source: string): boolean {
  return source.includes(MARK);
}

function lastLine(file: string, plan: Plan, listing: Listing): string {
  const { before = '', fields = plan.isEsModule ? '' : MODULE, list = MODULE_LIST, isHidden } = listing;
  const naming =
    plan.liveDefault === 'anonymous'
      ? `if(${DEFAULT}.name=="${DEFAULT}")${DEFINE}(${DEFAULT},"name",{value:"default"});`
      : '';
  const entry = `{file:${stringify(file)},${plan.fields},${REQUIRE},${fields}}`;
  // The list refuses a module that arrives with a copy of something that is mocked.
  const statement = `try{${before}${naming}${list}.push(${entry})}${MARK}"MisuseError")throw ${VISITOR}}`;
  const code = isHidden ? `eval(${stringify(statement)});` : statement;
  const awaited = (plan.awaited ?? [])
    .map((path) => `${stringify(path)}:await import(${stringify(path)})`)
    .join();
  const start = awaited && `${IGNORED}var ${AWAITED}={${awaited}};`;
  return `;${start}${IGNORED}${code}${plan.liveDefault ? `export{${DEFAULT} as default}` : ''}`;
}
