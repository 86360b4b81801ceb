import type { Scope } from 'eslint';
import type * as ES from 'estree';
import { isFunction, keyOf, parentOf, stepIn, takerOf, wrapped, type Node } from '../syntax/nodes.js';
import { valueGivenTo, writesOf } from '../syntax/variables.js';
import { assignmentsIn, type File } from './file.js';
import { afterMember } from './grammar.js';
import { eitherOf, type Meaning } from './meaning.js';

// What variables and fields hold.

export const isGivenly = (specifier: Node | undefined): boolean =>
  specifier?.type === 'Literal' && specifier.value === 'givenly';

const isEmpty = (value: Node | undefined): boolean =>
  (value?.type === 'Identifier' && value.name === 'undefined') ||
  (value?.type === 'Literal' && value.raw === 'null');

/** A variable means what all of its values mean, as when a `beforeEach` fills it and an `afterEach` empties it. */
export function meaningOfVariable(file: File, variable: Scope.Variable): Meaning | undefined {
  const [definition] = variable.defs;
  if (definition?.type === 'ImportBinding') return imported(definition.node);
  const targets = writesOf(variable).filter((target) => !isEmpty(valueGivenTo(target)));
  if (definition?.type === 'Parameter') targets.push(definition.name);
  else if (definition?.type !== 'Variable' || targets.length === 0) return undefined;
  return stored(targets.map((target) => givenTo(file, target)).reduce(eitherOf));
}

/** Answers add up in a stored stubbing, so one line does not show how far it has come. */
function stored(meaning: Meaning | undefined): Meaning | undefined {
  return meaning?.kind === 'call first' || meaning?.kind === 'answer first' ? undefined : meaning;
}

function imported(node: Node): Meaning | undefined {
  // TypeScript's `import givenly = require('givenly')`.
  const { moduleReference } = node as { moduleReference?: { expression?: Node } };
  if (!isGivenly(moduleReference?.expression ?? (parentOf(node) as ES.ImportDeclaration).source))
    return undefined;
  if (node.type !== 'ImportSpecifier') return { kind: 'module' };
  const { imported } = node;
  return { kind: 'word', name: imported.type === 'Identifier' ? imported.name : String(imported.value) };
}

function givenTo(file: File, target: Node): Meaning | undefined {
  const parent = parentOf(target);
  if (parent.type === 'Property') return memberOf(file, givenTo(file, parentOf(parent)), keyOf(parent));
  if (parent.type === 'ArrayPattern')
    return memberOf(file, givenTo(file, parent), String(parent.elements.indexOf(target as ES.Pattern)));
  if (isFunction(parent)) return parent.params[0] === target ? firstArgumentOf(file, parent) : undefined;
  return file.meaningOf(valueGivenTo(target));
}

/** `import('givenly').then((module) => …)` and `extend({ overdue: (builder) => … })`. */
function firstArgumentOf(file: File, callback: Node): Meaning | undefined {
  const parent = parentOf(callback);
  const argument = parent.type === 'Property' ? parentOf(parent) : callback;
  const taker = takerOf(argument);
  const method = taker?.arguments[0] === argument ? file.meaningOf(taker.callee) : undefined;
  if (method?.kind !== 'word') return undefined;
  if (method.owner?.kind === 'builder factory') return { kind: 'builder' };
  return method.owner?.kind === 'promised module' && method.name === 'then' ? { kind: 'module' } : undefined;
}

export function memberOf(
  file: File,
  owner: Meaning | undefined,
  key: string | undefined,
): Meaning | undefined {
  if (owner?.kind === 'test context') return keptInContext(file, key);
  return owner?.kind === 'holder' ? fieldOf(file, owner.fields, key) : owner && afterMember(owner, key);
}

/** `this.users`, which a hook of mocha or Jasmine fills for the tests. */
function keptInContext(file: File, key: string | undefined): Meaning | undefined {
  const values = assignmentsIn(file)
    .filter(
      (target) => key !== undefined && keyOf(target) === key && stepIn(target)?.type === 'ThisExpression',
    )
    .map((target) => valueGivenTo(wrapped(target)))
    .filter((value) => !isEmpty(value));
  return values.length > 0
    ? stored(values.map((value) => file.meaningOf(value)).reduce(eitherOf))
    : undefined;
}

function fieldOf(file: File, fields: readonly Node[], key: string | undefined): Meaning | undefined {
  if (key === undefined) return undefined;
  const field = fields.findLast((each) => each.type === 'SpreadElement' || keyOf(each) === key);
  if (field?.type !== 'Property' && field?.type !== 'PropertyDefinition') return undefined;
  const { decorators = [] } = field as { decorators?: { expression: Node }[] };
  const [made] = decorators.length > 0 ? decorators.map((each) => each.expression) : [field.value];
  const meaning = stored(file.meaningOf(made ?? undefined));
  return meaning && !assignmentsIn(file).some((target) => keyOf(target) === key) ? meaning : undefined;
}
