import { nodesIn, unwrapped, type Node } from '../syntax/nodes.js';
import { valuesOf } from '../syntax/variables.js';
import { wordCalledBy, type File } from './file.js';

/** Whether a `mockFn()` is anywhere in the value, or in a variable that it mentions. */
export function mentionsFunctionMock(file: File, value: Node, seen = new Set<Node>()): boolean {
  if (seen.has(value)) return false;
  seen.add(value);
  return nodesIn(file.source, value).some(
    (node) =>
      wordCalledBy(file, node) === 'mockFn' ||
      valuesOf(file.source, node).some((each) => each !== node && mentionsFunctionMock(file, each, seen)),
  );
}

/** Such a double, as `spy(new Uploader(onDone))`, may have the function mock as a member, or give it as a result. */
export function isMadeWithFunctionMock(file: File, double: Node): boolean {
  return valuesOf(file.source, unwrapped(double))
    .map(unwrapped)
    .flatMap((maker): Node[] => (maker.type === 'CallExpression' ? maker.arguments : []))
    .some((argument) => mentionsFunctionMock(file, argument));
}
