import type { SourceCode } from 'eslint';
import type { Node } from '../syntax/nodes.js';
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
