import { isFunction, type Function as FunctionNode, type Node } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { wordsIn } from '../flow/library.js';

import { code, type Code } from '../rewriting/code.js';
import type { Use } from '../rewriting/plan.js';
import { bare } from '../syntax/nodes.js';
import { declarationOf } from '../syntax/scopes.js';
import { descendantsOf } from '../syntax/source.js';
import { SINON, type Stub } from './values.js';

// A moved double is typed `any`: sinon's types take much that ours refuse, and only a compiler could tell which.

const OF_DOUBLES =
  /^(Sinon(Stub|Spy|SpyCall|StubbedInstance|StubbedMember|SpiedInstance|SpiedMember|StubbedFunction)|StubbableType)$/;

/** The name of the type of sinon's that the node refers to. */
export function sinonTypeOf(flow: FileFlow, node: Node): string | undefined {
  if (node.type !== 'TSTypeReference') return undefined;
  const { typeName } = node;
  const [library] = wordsIn(flow.at(typeName.type === 'TSQualifiedName' ? typeName.left : typeName), SINON);
  return typeName.type === 'TSQualifiedName' ? library && typeName.right.name : library?.path;
}

export const isTypeOfDoubles = (name: string | undefined): boolean => OF_DOUBLES.test(name ?? '');

/** Whether the expression is a variable that is declared as `any`, or as a stub of no particular function. */
export function isLooselyTyped({ flow }: Pick<Use, 'flow'>, node: Node): boolean {
  const declaration = node.type === 'Identifier' ? declarationOf(node.name, node) : undefined;
  const annotation = declaration?.typeAnnotation;
  const type = annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
  if (!type) return false;
  return (
    type.type === 'TSAnyKeyword' ||
    (isTypeOfDoubles(sinonTypeOf(flow, type)) && !('typeParameters' in type && type.typeParameters))
  );
}

/** The expression, as one that may be asked sinon's questions. */
export function loosened(use: Use, node: Node): Code {
  return isLooselyTyped(use, node) ? node : code`«(»${node}« as any)»`;
}

/** Parameters that took their type from a typed stub would now be implicitly `any`, which is an error. */
export function annotateParameters(use: Use, node: Node, except?: Node): void {
  if (!use.source.isTypeScript) return;
  for (const each of descendantsOf(node)) if (isFunction(each) && each !== except) annotate(use, each);
}

function annotate(use: Use, fn: FunctionNode): void {
  const { text } = use.source;
  for (const parameter of fn.params) {
    if (parameter.type === 'AssignmentPattern' || ('typeAnnotation' in parameter && parameter.typeAnnotation))
      continue;
    const isBare =
      fn.params.length === 1 && !text.slice(fn.start as number, parameter.start as number).includes('(');
    const typed =
      text.slice(parameter.start as number, parameter.end as number) +
      (parameter.type === 'RestElement' ? ': any[]' : ': any');
    use.replace(parameter, isBare ? `(${typed})` : typed);
  }
}

/** Whether the double had the type of a real function, which the functions handed to it took theirs from. */
export function hadRealType(use: Use, subject: Node, stubs: readonly Stub[]): boolean {
  const isTyped = ({ node }: Stub): boolean =>
    'arguments' in node && (node.arguments.length > 0 || !!node.typeParameters);
  return use.source.isTypeScript && !isLooselyTyped(use, bare(subject)) && stubs.some(isTyped);
}
