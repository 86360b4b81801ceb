import type { SourceCode } from 'eslint';
import type { Use } from '../reading/stubbings.js';
import { rangeOf, type Node } from '../syntax/nodes.js';

/** The text of `users.find(1)` in two parts: the mock, and what is done to it. */
export function split(source: SourceCode, { whole, target }: Use): { mock: string; rest: string } {
  const [[start, end], [, middle]] = [rangeOf(whole), rangeOf(target)];
  const rest = source.text.slice(middle, end);
  // The brackets of `(cart as Cart).total()` are not needed around an argument.
  const closing = start < rangeOf(target)[0] ? /^\s*\)/ : /^/;
  return { mock: source.getText(target), rest: rest.replace(closing, '').trimStart() };
}

/** Whether `text` can stand for `node`, with no comment lost and no cast or `?.` to carry over. */
export function canRewrite(source: SourceCode, node: Node, text: string, use: Use, written: Node): boolean {
  const keepsComments = source.getCommentsInside(node).every(({ value }) => text.includes(value));
  return keepsComments && written === use.whole && /^[.[(<]/.test(split(source, use).rest);
}
