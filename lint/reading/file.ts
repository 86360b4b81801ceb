import type { SourceCode } from 'eslint';
import { unwrapped, type Call, type Node } from '../syntax/nodes.js';
import type { Meaning } from './meaning.js';

/** One file, as givenly sees it. */
export interface File {
  readonly source: SourceCode;
  /** Every node, in the order of the text. */
  readonly nodes: readonly Node[];
  meaningOf(node: Node | undefined): Meaning | undefined;
}

/** The name of the function of givenly that this call calls. */
export function wordCalledBy(file: File, call: Node): string | undefined {
  const callee = call.type === 'CallExpression' ? file.meaningOf(call.callee) : undefined;
  return callee?.kind === 'word' ? callee.name : undefined;
}

/** Goes through a file once, however many lines ask. */
export function oncePerFile<T>(search: (file: File) => T): (file: File) => T {
  const results = new WeakMap<File, T>();
  return (file) => {
    if (!results.has(file)) results.set(file, search(file));
    return results.get(file) as T;
  };
}

/** The calls of givenly's functions that have an argument, with the first one. */
export const wordsIn = oncePerFile((file) =>
  file.nodes.flatMap((node) => {
    const word = wordCalledBy(file, node);
    const first = word && (node as Call).arguments[0];
    return first ? [{ word, call: node as Call, first }] : [];
  }),
);

/** The members that are assigned to. */
export const assignmentsIn = oncePerFile((file) =>
  file.nodes
    .flatMap((node) => (node.type === 'AssignmentExpression' ? [unwrapped(node.left)] : []))
    .filter((target) => target.type === 'MemberExpression'),
);
