import { initSync, parse } from 'cjs-module-lexer';

// Loading the parsers takes longer than reading what they found in an earlier run, so Node's set-up loads this file only if it must.

export { planFor } from './plan.js';

/** The names that Node finds in a CommonJS module, by the lexer that it uses. */
export function lexExports(source: string): { exports: string[]; reexports: string[] } {
  initSync();
  try {
    return parse(source);
  } catch {
    return { exports: [], reexports: [] };
  }
}
