import {
  endOf,
  isFunction,
  namesIn,
  parentOf,
  stepIn,
  takerOf,
  wrapped,
  type Call,
  type Node,
} from '../syntax/nodes.js';
import { isCallAssertion } from '../syntax/tests.js';
import { readsOf, variableOf } from '../syntax/variables.js';
import { wordCalledBy, type File } from './file.js';
import { isMatcher } from './meaning.js';
import { PREDICATES } from './words.js';

function compares(file: File, call: Call): boolean {
  const meaning = file.meaningOf(call);
  if (isMatcher(meaning) || file.meaningOf(call.callee)?.kind === 'recorder') return true;
  const chain = wrapped(endOf(call));
  const taker = takerOf(chain);
  const opening = taker?.arguments[0] === chain ? wordCalledBy(file, taker) : undefined;
  if (!meaning && /^(given|when|then|verify)$/.test(opening ?? '')) return true;
  const name = namesIn(call).at(-1) ?? '';
  return isCallAssertion(name) || name === 'conformTo';
}

/** Whether a value ends up in what a stubbing, a verification or an assertion about calls compares with. */
export function isWanted(file: File, value: Node, seen: readonly Node[] = []): boolean {
  const node = wrapped(value);
  const parent = parentOf(node);
  if (seen.includes(node) || isFunction(parent) || /Statement$/.test(parent.type)) return false;
  if (parent.type === 'VariableDeclarator' || parent.type === 'AssignmentExpression') {
    const target = parent.type === 'VariableDeclarator' ? parent.id : parent.left;
    if (stepIn(target)) return file.meaningOf(target)?.kind === 'recorder';
    const variable = variableOf(file.source, target);
    return !!variable && readsOf(variable).some((read) => isWanted(file, read, [...seen, node]));
  }
  const taker = takerOf(node);
  // Beside a predicate, a text is its description.
  if (taker && PREDICATES.has(wordCalledBy(file, taker) ?? '') && taker.arguments.length > 1) return false;
  if (taker && compares(file, taker)) return true;
  if (taker && wordCalledBy(file, taker)) return false;
  return (
    /Expression$|^(Property|SpreadElement|TemplateLiteral)$/.test(parent.type) && isWanted(file, parent, seen)
  );
}
