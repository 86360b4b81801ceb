import type { SourceCode } from 'eslint';
import {
  ancestorsOf,
  isFunction,
  keyOf,
  nodesIn,
  parentOf,
  unwrapped,
  type Call,
  type Node,
} from '../syntax/nodes.js';
import { returnedBy } from '../syntax/results.js';
import { isRunByRunner } from '../syntax/tests.js';
import { constantBehind, variableOf } from '../syntax/variables.js';
import { isGivenly, meaningOfVariable, memberOf } from './bindings.js';
import type { File } from './file.js';
import { afterCall } from './grammar.js';
import { eitherOf, type Meaning } from './meaning.js';

const files = new WeakMap<SourceCode, File>();

/** All rules share one reading of a file. */
export function read(source: SourceCode): File {
  const known = files.get(source);
  if (known) return known;
  const meanings = new Map<Node, Meaning | undefined>();
  const file: File = {
    source,
    nodes: nodesIn(source, source.ast),
    meaningOf(expression) {
      if (!expression) return undefined;
      const node = unwrapped(expression);
      // What is defined by itself means nothing.
      if (!meanings.has(node)) meanings.set(node, undefined).set(node, interpret(file, node));
      return meanings.get(node);
    },
  };
  files.set(source, file);
  return file;
}

function interpret(file: File, node: Node): Meaning | undefined {
  switch (node.type) {
    case 'Identifier': {
      const variable = variableOf(file.source, node);
      return variable && meaningOfVariable(file, variable);
    }
    case 'MemberExpression':
      return memberOf(file, file.meaningOf(node.object), keyOf(node));
    case 'CallExpression':
      return isRequire(node) ? { kind: 'module' } : (resultOf(file, node) ?? helperResultOf(file, node));
    case 'NewExpression':
      return resultOf(file, node as Node as Call) ?? instanceOf(constantBehind(file.source, node.callee));
    case 'ImportExpression':
      return isGivenly(node.source) ? { kind: 'promised module' } : undefined;
    case 'AwaitExpression':
      return file.meaningOf(node.argument)?.kind === 'promised module' ? { kind: 'module' } : undefined;
    case 'ConditionalExpression':
      return eitherOf(file.meaningOf(node.consequent), file.meaningOf(node.alternate));
    case 'ObjectExpression':
      return { kind: 'holder', fields: node.properties };
    case 'ThisExpression':
      return thisAt(node);
    default:
      return undefined;
  }
}

function isRequire({ callee, arguments: [specifier] }: Call): boolean {
  return callee.type === 'Identifier' && callee.name === 'require' && isGivenly(specifier);
}

function resultOf(file: File, call: Call): Meaning | undefined {
  const callee = file.meaningOf(call.callee);
  return callee && afterCall(file, callee, call);
}

/** What a function of this file gives, as `setUp()` gives the mocks. A sentence that it begins is left alone. */
function helperResultOf(file: File, { callee }: Call): Meaning | undefined {
  const helper = constantBehind(file.source, callee);
  if (!isFunction(helper) || helper.async || helper.generator) return undefined;
  const { body } = helper;
  if (body.type === 'BlockStatement' && body.body.at(-1)?.type !== 'ReturnStatement') return undefined;
  const meaning = returnedBy(file.source, helper)
    .map((value) => file.meaningOf(value))
    .reduce(eitherOf);
  return /^(double|holder|matcher|builder|timed mode|order|injected)$/.test(meaning?.kind ?? '')
    ? meaning
    : undefined;
}

function instanceOf(type: Node): Meaning | undefined {
  if (type.type !== 'ClassDeclaration' && type.type !== 'ClassExpression') return undefined;
  const fields = type.body.body.filter((each) => each.type === 'PropertyDefinition' && !each.static);
  return { kind: 'holder', fields };
}

function thisAt(node: Node): Meaning | undefined {
  const binder = ancestorsOf(node).find(({ type }) =>
    /^(Function|PropertyDefinition|StaticBlock)/.test(type),
  );
  if (binder && isRunByRunner(binder)) return { kind: 'test context' };
  const member = binder?.type === 'FunctionExpression' ? parentOf(binder) : binder;
  const isOfInstance =
    (member?.type === 'MethodDefinition' || member?.type === 'PropertyDefinition') && !member.static;
  return isOfInstance ? instanceOf(parentOf(parentOf(member))) : undefined;
}
