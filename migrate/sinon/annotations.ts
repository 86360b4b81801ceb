import type { Node, TSTypeReference } from '@babel/types';
import type { FileFlow } from '../flow/file-flow.js';
import { Func, type Value } from '../flow/values.js';
import type { Plan } from '../rewriting/plan.js';
import { closest, keyOf, parentOf } from '../syntax/nodes.js';
import type { Sandboxes } from './sandboxes.js';
import { isTypeOfDoubles, sinonTypeOf } from './types.js';
import { Sandbox, Stub } from './values.js';

/** A use of one of sinon's types. */
interface Annotation {
  readonly flow: FileFlow;
  readonly node: TSTypeReference;
  readonly name: string;
  /** What it describes. Where that cannot be told, all of the file's stubs. */
  readonly stubs: readonly Stub[];
  readonly sandboxes: readonly Sandbox[];
}

export function typesIn(
  flows: readonly FileFlow[],
  stubsByFile: ReadonlyMap<FileFlow, Stub[]>,
): Annotation[] {
  return flows.flatMap((flow) =>
    flow.source.nodes.flatMap((node) => {
      const name = sinonTypeOf(flow, node);
      if (!name) return [];
      const values = valuesOfType(flow, node);
      const known = values.filter((value) => value instanceof Stub);
      const stubs = known.length > 0 ? known : (stubsByFile.get(flow) ?? []);
      return {
        flow,
        node: node as TSTypeReference,
        name,
        stubs,
        sandboxes: values.filter((value) => value instanceof Sandbox),
      };
    }),
  );
}

/** A stub that is annotated with its signature cannot be called with matchers, so the annotation must go with it. */
export function bindToStubs({ flow, node, name, stubs }: Annotation, plan: Plan): void {
  if (isTypeOfDoubles(name) && node.typeParameters)
    plan.add(flow, node, stubs, (use) => use.replace(withItsBlanks(node), 'any'));
}

export function settleType(
  { flow, node, name, stubs, sandboxes }: Annotation,
  plan: Plan,
  all: Sandboxes,
): void {
  const moves =
    name === 'SinonSandbox'
      ? !isTakenApart(node) && sandboxes.every((sandbox) => all.moves(sandbox))
      : isTypeOfDoubles(name) && !node.typeParameters && stubs.every((stub) => plan.moves(stub));
  if (moves) plan.addSettled(flow, node, (use) => use.replace(withItsBlanks(node), 'any'));
}

/** `Parameters<SinonSandbox['useFakeTimers']>` describes no sandbox, and with `any` would be `unknown[]`. */
const isTakenApart = (type: Node): boolean => parentOf(type).type === 'TSIndexedAccessType';

/** The whole of `SinonStub | null`, which `any` covers. */
function withItsBlanks(type: Node): Node {
  const union = parentOf(type);
  const isBlank = (each: Node): boolean => /^TS(Null|Undefined)Keyword$/.test(each.type);
  return union.type === 'TSUnionType' && union.types.every((each) => each === type || isBlank(each))
    ? union
    : type;
}

/** All that the annotated thing may hold, in its fields too. */
function valuesOfType(flow: FileFlow, type: Node): readonly Value[] {
  const owner = closest(
    type,
    (node) => node.type === 'TSPropertySignature' || !/^TS(?!As|TypeAssertion|Satisfies)/.test(node.type),
  ) as Node;
  if (owner.type === 'TSPropertySignature' || owner.type === 'ClassProperty')
    return flow.storedAs(keyOf(owner) ?? '').values;
  const values = flow.at(owner).values;
  const inner = values.flatMap((value) =>
    value instanceof Func
      ? value.result.values
      : value instanceof Stub || value.origin !== undefined
        ? []
        : value.read(undefined).values,
  );
  return [...values, ...inner];
}
