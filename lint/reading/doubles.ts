import { keyOf, type Call, type Node } from '../syntax/nodes.js';
import { constantBehind } from '../syntax/variables.js';
import type { File } from './file.js';
import type { Double } from './meaning.js';

/** With these, code other than the test's own lines gets hold of the double. */
const LEAKING_OPTIONS = ['stubbing', 'useConstructor'];

export const INJECTED_MOCK: Double = {
  kind: 'double',
  isObject: false,
  runsRealCode: false,
  mayGiveMocks: false,
  isPrivate: false,
};

/** The options by name, unless the source does not show them all. */
function optionsIn(file: File, argument: Node | undefined): ReadonlyMap<string, Node> | undefined {
  const node = argument && constantBehind(file.source, argument);
  if (!node || node.type === 'Literal' || node.type === 'TemplateLiteral') return new Map();
  if (node.type !== 'ObjectExpression') return undefined;
  const options = new Map<string, Node>();
  for (const property of node.properties) {
    const key = property.type === 'Property' && keyOf(property);
    if (!key) return undefined;
    options.set(key, property.value);
  }
  return options;
}

/** The one argument of `mock(Cart)` is a class, and that of `mock(options)` is not. Only its capital tells. */
function takesClass({ arguments: [first, second] }: Call): boolean {
  const name = first?.type === 'MemberExpression' ? keyOf(first) : first?.type === 'Identifier' && first.name;
  return second !== undefined || /^[A-Z].*[a-z]/.test(name || '');
}

function isSurelyObject(file: File, argument: Node | undefined): boolean {
  const node = argument && constantBehind(file.source, argument);
  if (node?.type === 'NewExpression') return !/^(Proxy|Function)$/.test(file.source.getText(node.callee));
  return node?.type === 'ObjectExpression';
}

/** What `mock(…)`, `spy(…)` and their like give. */
export function doubleMadeBy(file: File, call: Call, word: string, optionsPlace: number): Double {
  const [isMock, isSpy] = [/^mock$/i.test(word), /^spy$/i.test(word)];
  const hasRealCode = isMock ? takesClass(call) : word !== 'mockFn';
  const options = optionsIn(file, call.arguments[isMock ? Number(hasRealCode) : optionsPlace]);
  const answer = options?.get('defaultAnswer');
  const named = file.meaningOf(answer);
  const isReal = answer ? named?.kind === 'word' && named.name === 'CALLS_REAL_METHODS' : isSpy;
  return {
    kind: 'double',
    isObject: isMock || (word === 'spy' && isSurelyObject(file, call.arguments[0])),
    runsRealCode: hasRealCode && isReal && options?.has('stubbing') === false,
    mayGiveMocks: !options || (answer !== undefined && !isReal),
    isPrivate:
      (word === 'mock' || word === 'mockFn') && LEAKING_OPTIONS.every((key) => options?.has(key) === false),
  };
}
