import { endOf, keyOf, stepOut, unwrapped, type Call, type Node } from '../syntax/nodes.js';
import { oncePerFile, type File } from './file.js';

/** A call or a read, one step from its object: `users.find(1)`, `config.timeout` or `priceOf('tea')`. */
export interface Use {
  readonly whole: Node;
  readonly target: Node;
  /** Missing where the target itself is called. */
  readonly member: Node | undefined;
  readonly args: readonly Node[];
}

export interface Stubbing extends Use {
  readonly sentence: Node;
  readonly answers: readonly Call[];
}

export function useIn(expression: Node | undefined): Use | undefined {
  const whole = expression && unwrapped(expression);
  if (whole?.type === 'MemberExpression') return { whole, target: whole.object, member: whole, args: [] };
  if (whole?.type !== 'CallExpression') return undefined;
  const callee = unwrapped(whole.callee);
  const member = callee.type === 'MemberExpression' ? callee : undefined;
  return { whole, target: member?.object ?? whole.callee, member, args: whole.arguments };
}

export const isSameMember = (a: Use, b: Use): boolean =>
  (a.member && keyOf(a.member)) === (b.member && keyOf(b.member));

/** The stubbings of a file, in both forms. */
export const stubbingsIn = oncePerFile((file: File) =>
  file.nodes.flatMap((node): Stubbing[] => {
    const meaning = node.type === 'CallExpression' ? file.meaningOf(node) : undefined;
    if ((meaning?.kind !== 'call first' && meaning?.kind !== 'recorder') || meaning.opening !== node)
      return [];
    const sentence = endOf(node);
    const [first] = meaning.opening.arguments;
    if (meaning.kind === 'call first') {
      const [use, whole] = [useIn(first), file.meaningOf(sentence)];
      return use ? [{ ...use, sentence, answers: whole?.kind === 'call first' ? whole.answers : [] }] : [];
    }
    const next = stepOut(node);
    const use = next && useIn(next.type === 'MemberExpression' ? (stepOut(next) ?? next) : next);
    return meaning.purpose === 'stubbing' && first && use
      ? [{ ...use, target: first, sentence, answers: meaning.answers }]
      : [];
  }),
);
