import { type Node } from '@babel/types';
import { Func } from '../flow/values.js';
import { REASONS } from '../reasons.js';
import { argumentsOf, code, joined, NEXT_STATEMENT, quoted, type Code } from '../rewriting/code.js';
import { stay, type Use } from '../rewriting/plan.js';
import { bare, isBlock, isInBlock, isPath, keyOf, parentOf, type Call, type Link } from '../syntax/nodes.js';
import { isReference } from '../syntax/scopes.js';
import { descendantsOf, textOf } from '../syntax/source.js';
import { isDiscarded, repeatsStub, sentenceOf, type Sentence } from './chains.js';
import { replacedValue } from './replaced-values.js';
import { isLooselyTyped } from './types.js';
import { Stub } from './values.js';

/** A call that makes a double, with the chain that follows it. */
export interface Creation {
  readonly stub: Stub;
  readonly name: string;
  readonly links: readonly Link[];
  readonly sentences: readonly Sentence[];
  readonly isEverReset: boolean;
  /** Puts the double in its sandbox, if that has to know it. */
  readonly keep: (double: Code) => Code;
}

export function changesInPlace(
  { stub, name }: Pick<Creation, 'stub' | 'name'>,
  { flow }: Pick<Use, 'flow'>,
): boolean {
  const [first, second] = (stub.node as Call).arguments;
  if (!first || !/^(stub|spy|replace)$/.test(name)) return false;
  return name !== 'spy' || second !== undefined || flow.at(first).all(Func).length === 0;
}

/** In `{ find: sinon.stub().withArgs(1).returns(ada) }`, what is kept answers every call. */
export function isWithArgsIdle(call: Call, links: readonly Link[]): boolean {
  const isOnlyFirst =
    links.length > 1 && links.every(({ word }, index) => (word === 'withArgs') === (index === 0));
  return call.arguments.length === 0 && isOnlyFirst && !isDiscarded((links.at(-1) as Link).call);
}

export function effectiveLinks(call: Call, links: readonly Link[]): Link[] {
  return links.slice(Number(isWithArgsIdle(call, links))).filter(({ word }) => word !== 'named');
}

const BUILT_IN =
  /^(Object|Function|Array|String|RegExp|Map|Set|WeakMap|Promise)\.prototype$|^(window\.|global\.)?(local|session)Storage$/;
/** Without it, a stub of an `async` method would give a promise, and one of a class a mock. */
const GIVES_NOTHING = code`defaultAnswer: () => undefined`;

export function rewriteCreation(use: Use, creation: Creation): void {
  const { stub, name, links, sentences, keep } = creation;
  const call = stub.node as Call;
  const [holder] = call.arguments;
  const whole = links.at(-1)?.call ?? call;
  if (call.arguments.some(({ type }) => type === 'SpreadElement')) stay(REASONS.form(`${name}()`));
  if (holder && changesInPlace(creation, use) && BUILT_IN.test(textOf(use.source, bare(holder))))
    stay(REASONS.builtIn(textOf(use.source, holder)));
  if (name === 'replace' || /^(value|get)$/.test(links[0]?.word ?? ''))
    return use.replace(whole, keep(replacedValue(use, call, name, links)));
  if (name === 'createStubInstance' && call.arguments.length > 1)
    return use.replace(call, keep(withOverrides(use, call)));

  const answersAll = sentences.some(({ stubbing }) => !stubbing.withArgs && stubbing.onCall === undefined);
  const named = links.flatMap(({ word, call }) =>
    word === 'named' ? [code`name: ${argumentsOf(use.source, call)}`] : [],
  );
  const idle = isWithArgsIdle(call, links) ? noteOfIdle(use, links[0] as Link) : '';
  const make = (...options: Code[]): Code => [
    keep(doubleOf(use, call, name, answersAll && !creation.isEverReset, [...named.slice(-1), ...options])),
    idle,
  ];
  if (sentences.length === 0) return use.replace(whole, make());
  if (isDiscarded(whole) && !repeatsStub(sentences))
    return use.replace(whole, sentenceOf(use, make(), sentences[0] as Sentence));

  const target = targetOf(whole);
  if (target) {
    const subject = target.type === 'Identifier' ? target.name : textOf(use.source, target);
    const isUntyped =
      target.type === 'Identifier' && parentOf(whole).type === 'VariableDeclarator' && !target.typeAnnotation;
    const stubbings = sentences.map((each) => [
      NEXT_STATEMENT,
      sentenceOf(
        use,
        isUntyped || isLooselyTyped(use, target) ? subject : code`«(»${subject}« as any)»`,
        each,
      ),
    ]);
    return use.replace(whole, [make(), stubbings]);
  }
  const inner = descendantsOf(whole);
  if (inner.some(({ type }) => type === 'AwaitExpression' || type === 'YieldExpression'))
    stay(REASONS.form(`${name}()`));
  const parameter =
    ['stub', 'double', 'made'].find(
      (each) => !inner.some((node) => isReference(node) && node.name === each),
    ) ?? stay(REASONS.form(`${name}()`));
  const said = sentences.map((each) => sentenceOf(use, parameter, each));
  const body = said.length === 1 ? said : code`{\n  ${joined(said, code`;\n  `)};\n}`;
  use.replace(whole, make(code`stubbing: (${parameter}«: any») => ${body}`));
}

function noteOfIdle({ source }: Use, { member, call }: Link): string {
  const text = source.text.slice(member.property.start as number, call.end as number);
  return text.includes('*/')
    ? stay(REASONS.narrowedResult)
    : ` /* ${text.replace(/\s+/g, ' ')} had no effect */`;
}

/** The name that a whole statement gives to the double. */
function targetOf(node: Node): Node | undefined {
  const parent = parentOf(node);
  if (parent.type === 'AssignmentExpression')
    return parent.operator === '=' && isInBlock(parent) && isPath(parent.left) ? parent.left : undefined;
  const declaration = parentOf(parent);
  if (parent.type !== 'VariableDeclarator' || declaration.type !== 'VariableDeclaration') return undefined;
  return parent.id.type === 'Identifier' &&
    declaration.declarations.at(-1) === parent &&
    isBlock(parentOf(declaration))
    ? parent.id
    : undefined;
}

function doubleOf(use: Use, call: Call, name: string, isAnswered: boolean, more: Code[]): Code {
  const [first, second, third] = call.arguments;
  const withOptions = (...options: Code[]): Code => {
    const all = [...options, ...more];
    return argumentsOf(use.source, call, ...(all.length > 0 ? [code`{ ${joined(all)} }`] : []));
  };
  const options = more.length > 0 ? code`{ ${joined(more)} }` : '';
  if (name.startsWith('fake.')) return code`$mockFn«<any>»(${options})`;
  if (!first) return code`$mockFn«<any>»(${withOptions()})`;
  if (third || (second && name === 'fake')) stay(REASONS.form(`${name}()`));
  // sinon's instance has the real getters and no fields, where a mock has a function for any name.
  if (name === 'createStubInstance')
    return code`$mockStatic(Object.create(${isPath(first) ? first : ['(', first, ')']}.prototype), { ${joined([GIVES_NOTHING, ...more])} })`;
  const beneath = use.flow
    .at(first)
    .all(Stub)
    .filter((other) => (second ? other.shape === 'object' : other.node !== call));
  if (beneath.length > 0) {
    use.concerns(beneath);
    stay(REASONS.doubledTwice);
  }
  // sinon lets `new` call an arrow function, which suites use for a class.
  if (!second && name !== 'stub' && isFactory(first))
    return code`$mockFn«<any>»({ ${joined([code`defaultAnswer: $answer(${first})`, ...more])} })`;
  if (!second)
    return name === 'stub'
      ? code`$mockStatic«<any>»(${withOptions(GIVES_NOTHING)})`
      : code`$spy«<any>»(${withOptions()})`;
  if (textOf(use.source, first) === 'process.env') stay(REASONS.builtIn('process.env'));
  const fallback =
    name === 'spy' ? [code`defaultAnswer: $CALLS_REAL_METHODS`] : isAnswered ? [] : [GIVES_NOTHING];
  return code`$mockMethod«<any, any>»(${withOptions(...fallback)})`;
}

function isFactory(node: Node): boolean {
  if (node.type !== 'ArrowFunctionExpression' || node.async || node.params.length > 2) return false;
  return node.body.type !== 'BlockStatement' || /^(Return|Throw)/.test(node.body.body.at(-1)?.type ?? '');
}

function withOverrides(use: Use, call: Call): Code {
  const overrides = bare(call.arguments[1] as Node);
  if (
    overrides.type !== 'ObjectExpression' ||
    descendantsOf(overrides).some(
      (node) => node.type === 'AwaitExpression' || (isReference(node) && node.name === 'instance'),
    )
  )
    stay(REASONS.form('createStubInstance()'));
  const steps = overrides.properties.map((part) => {
    const key = part.type === 'ObjectProperty' ? keyOf(part) : undefined;
    if (part.type !== 'ObjectProperty' || key === undefined)
      return stay(REASONS.form('createStubInstance()'));
    const method = /^[a-z_$][\w$]*$/i.test(key) ? `instance.${key}` : code`instance[${quoted(key)}]`;
    const values = use.flow.at(part.value).values;
    const stubs = values.filter((value) => value instanceof Stub && value.shape === 'function') as Stub[];
    use.concerns(stubs);
    if (stubs.length === 0) return code`$given(${method}($anyArgs())).willReturn(${part.value})`;
    return stubs.length === values.length
      ? code`${method} = ${part.value}`
      : stay(REASONS.form('createStubInstance()'));
  });
  const stubbing = code`stubbing: (instance«: any») => {\n  ${joined(steps, code`;\n  `)};\n}`;
  return doubleOf(use, { ...call, arguments: call.arguments.slice(0, 1) }, 'createStubInstance', false, [
    stubbing,
  ]);
}
