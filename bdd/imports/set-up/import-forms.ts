import type { Expression, MemberExpression, Node } from 'acorn';

// How imports look once tsc, Babel, swc, esbuild, Rollup or Sucrase has turned them into CommonJS.

const HELPER = /^_+(?:toESM|import(?:Star|Default)|interop_?(?:require|namespace|default)\w*)[\d$]*$/i;

/** `=> helper(require(…))`, where the helper may be `tslib.helper`, `helper._` or `(0, helper.default)`. */
const DYNAMIC_IMPORT =
  /(?:=>|\breturn)\s*(?:\/\*#__PURE__\*\/\s*)?(?:\(0,\s*)?([\w$]+)(?:\.([\w$]+))?\)?\(require\(/g;

/** `name = require('path').key`, also with `??=` or `||=`, and `{ key, key: name } = require('path')`. */
const ASSIGNED_EXPORT =
  /(?:(?<![\w$.])([\w$]+)\s*(?:\?\?|\|\|)?|\{([^{}]*)\}\s*)=\s*require\(\s*['"]([^'"\n]+)['"]\s*\)(?:\.([\w$]+))?/g;

export function memberOf(node: Node): { object: Expression; key: string } | undefined {
  if (node.type !== 'MemberExpression') return undefined;
  const { object, property, computed } = node as MemberExpression;
  return !computed && property.type === 'Identifier'
    ? { object: object as Expression, key: property.name }
    : undefined;
}

/** The path of `require('path')`. */
export function requiredPath(node: Node | undefined): string | undefined {
  const call = node as Expression | undefined;
  if (call?.type !== 'CallExpression' || call.callee.type !== 'Identifier') return undefined;
  const [path] = call.arguments;
  return call.callee.name === 'require' && path?.type === 'Literal' ? String(path.value) : undefined;
}

/** The path of `await import('path')`. */
export function awaitedPath(value: Expression): string | undefined {
  const awaited = value.type === 'AwaitExpression' ? value.argument : undefined;
  // tsx adds a `then`, which gives a compiled module's exports in the place of its namespace.
  const chain = awaited?.type === 'CallExpression' ? memberOf(awaited.callee) : undefined;
  const call = chain?.key === 'then' ? chain.object : awaited;
  const path = call?.type === 'ImportExpression' && !call.options ? call.source : undefined;
  return path?.type === 'Literal' ? String(path.value) : undefined;
}

/** In a package that may be minified, a helper is any function of a short name that is given a `require`. */
export function isInteropCall(value: Expression, mayBeMinified: boolean): boolean {
  if (value.type !== 'CallExpression') return false;
  const { callee } = value;
  const target = callee.type === 'SequenceExpression' ? (callee.expressions.at(-1) as Node) : callee;
  const member = memberOf(target);
  const { name = '' } = (member?.object ?? target) as { name?: string };
  return (
    HELPER.test(name) ||
    HELPER.test(member?.key ?? '') ||
    (mayBeMinified && /^[\w$]{1,2}$/.test(name) && requiredPath(value.arguments[0]) !== undefined)
  );
}

/** The names through which compiled `import()` calls reach their helpers, each with the key that the helper is under. */
export function helpersForDynamicImports(source: string): [name: string, key: string | undefined][] {
  return [...source.matchAll(DYNAMIC_IMPORT)]
    .filter(([, name = '', key = '']) => HELPER.test(name) || HELPER.test(key))
    .map(([, name = '', key]) => [name, key]);
}

/** The exports that are assigned to a name anywhere in the source, as a lazy `require` does. */
export function assignedExports(source: string): { name: string; key: string; path: string }[] {
  return [...source.matchAll(ASSIGNED_EXPORT)].flatMap(([, name, pattern = '', path = '', member]) => {
    if (member) return name ? [{ name, key: member, path }] : [];
    return [...pattern.matchAll(/(?:^|,)\s*([\w$]+)(?:\s*:\s*([\w$]+))?/g)].map(
      ([, key = '', alias = key]) => ({ name: alias, key, path }),
    );
  });
}
