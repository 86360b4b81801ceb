import { functionAround, isFunction, namesIn, nodesIn, unwrapped, type Node } from '../syntax/nodes.js';
import { returnedBy } from '../syntax/results.js';
import { constantBehind } from '../syntax/variables.js';
import { wordCalledBy, type File } from './file.js';
import { misplacedCallAt } from './misplaced-calls.js';

// Which calls give a promise of a verdict.

function isTimedVerification(file: File, call: Node): boolean {
  const meaning = file.meaningOf(call);
  if (meaning?.kind !== 'recorder' || !meaning.isTimed) return false;
  if (meaning.named === 'call') return true;
  // Only on a function mock is `should(timeout(100))` a whole sentence. Other rules speak of the rest.
  const mock = file.meaningOf(meaning.opening.arguments[0]);
  return !(mock?.kind === 'double' && mock.isObject) && !misplacedCallAt(file, call, meaning);
}

/** Whether this is a function of the file that awaits or returns a verdict. */
function waitsForVerdict(file: File, value: Node | undefined, seen: Set<Node>): boolean {
  const helper = value && constantBehind(file.source, value);
  if (!isFunction(helper) || helper.generator || seen.has(helper)) return false;
  seen.add(helper);
  const awaited = nodesIn(file.source, helper).flatMap((node) =>
    node.type === 'AwaitExpression' && functionAround(node) === helper ? [node.argument] : [],
  );
  return [...awaited, ...returnedBy(file.source, helper)].some((each) => promisesVerdict(file, each, seen));
}

/** `ids.map(…)` or `ids.forEach(…)`, with a callback that waits. */
export function startsVerdicts(file: File, node: Node, seen = new Set<Node>()): boolean {
  if (node.type !== 'CallExpression' || file.meaningOf(node.callee)) return false;
  const isLoop = /^(map|forEach)$/.test(namesIn(node).at(-1) ?? '');
  return isLoop && node.arguments.some((each) => waitsForVerdict(file, each, seen));
}

/** An array of promised verdicts, written out or made by `map`. */
export function isListOfVerdicts(file: File, value: Node, seen = new Set<Node>()): boolean {
  const list = unwrapped(value);
  if (list.type === 'ArrayExpression') return list.elements.some((each) => promisesVerdict(file, each, seen));
  return namesIn(list).at(-1) === 'map' && startsVerdicts(file, list, seen);
}

export function promisesVerdict(file: File, value: Node | null | undefined, seen = new Set<Node>()): boolean {
  const node = value && unwrapped(value);
  if (node?.type !== 'CallExpression') return false;
  const first = node.arguments[0] && constantBehind(file.source, node.arguments[0]);
  if (wordCalledBy(file, node) === 'verifyAll')
    return (isFunction(first) && first.async === true) || waitsForVerdict(file, first, seen);
  if (first && namesIn(node).join('.') === 'Promise.all')
    return isListOfVerdicts(file, first, seen) || startsVerdicts(file, first, seen);
  return isTimedVerification(file, node) || waitsForVerdict(file, node.callee, seen);
}
