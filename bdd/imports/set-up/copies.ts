import type { AnyNode, Expression, Pattern } from 'acorn';
import { Copy } from '../protocol.js';
import { namesIn } from './bindings.js';
import { awaitedPath, isInteropCall, memberOf, requiredPath } from './import-forms.js';

/** A way from something that the module has imported, as in `api.files.remove` or `api.get.bind(api)`. */
interface Way {
  /** Source text: a binding's name, or the string that is given to `require`. */
  readonly root: string;
  readonly keys: string[];
  readonly flags: number;
}

/** A top-level binding, or one of CommonJS's exports, that was given what lay at the end of a way. */
export interface TakenCopy extends Way {
  readonly name: string;
  readonly isExport: boolean;
}

const { stringify } = JSON;

const USES_GIVENLY = /\b(?:from|import|require)\s*\(?\s*['"]givenly(?:\/[\w-]+)?['"]/;
const RUNNERS_WORD = /^(?:describe|it|test|suite|(?:before|after)(?:All|Each)?)$/;
const NAME_OF_ORIGINAL =
  /^_*(?:(?:real|orig|original|actual|native)(?![a-z])|(?:REAL|ORIG|ORIGINAL|ACTUAL|NATIVE)(?![A-Z]))/;

/** What a module has taken off its imports while it loaded, in that order. Those that it keeps as originals are left out. */
export function copiesIn(
  body: AnyNode[],
  source: string,
  declared: ReadonlyMap<string, unknown>,
): TakenCopy[] {
  if (USES_GIVENLY.test(source) || body.some(declaresTests)) return [];
  const copies: TakenCopy[] = [];
  /** The names of what was imported, and of what was read from that. */
  const imported = new Set<string>();

  function wayTo(value: AnyNode): Way | undefined {
    if (value.type === 'Identifier')
      return imported.has(value.name) ? { root: value.name, keys: [], flags: 0 } : undefined;
    const path = requiredPath(value);
    if (path !== undefined) return { root: stringify(path), keys: [], flags: Copy.BY_PATH };
    const member = memberOf(value);
    const way = member && further(wayTo(member.object), member.key);
    if (way) return isReplaced(value) ? undefined : way;
    return value.type === 'CallExpression' ? boundWay(value.callee, value.arguments) : undefined;
  }

  function boundWay(callee: AnyNode, [self, ...rest]: AnyNode[]): Way | undefined {
    const { object: fn, key } = memberOf(callee) ?? {};
    const way = fn && key === 'bind' && rest.length === 0 ? wayTo(fn) : undefined;
    if (!fn || !way || isBound(way)) return undefined;
    if (!self || /^(?:null|undefined|void 0)$/.test(textOf(self)))
      return { ...way, flags: way.flags | Copy.BOUND };
    const holder = memberOf(fn)?.object;
    return holder && textOf(holder) === textOf(self)
      ? { ...way, flags: way.flags | Copy.BOUND | Copy.TO_HOLDER }
      : undefined;
  }

  /** A module that puts a function of its own there calls the copy from it. */
  function isReplaced(member: AnyNode): boolean {
    return new RegExp(`(?<![\\w$.])${textOf(member).replace(/\W/g, '\\$&')}\\s*=(?!=)`).test(source);
  }

  function textOf({ start, end }: AnyNode): string {
    return source.slice(start, end);
  }

  function note(name: string, way: Way | undefined, isExport: boolean): void {
    if (!way || NAME_OF_ORIGINAL.test(name)) return;
    if (!isExport) imported.add(name);
    if (way.keys.length > 0 || way.flags !== Copy.BY_PATH) copies.push({ ...way, name, isExport });
  }

  function give(target: Pattern, way: Way | undefined): void {
    if (target.type === 'Identifier')
      return declared.has(target.name) ? note(target.name, way, false) : undefined;
    if (target.type === 'AssignmentPattern') return give(target.left, way);
    const member = memberOf(target);
    if (member && isExports(member.object)) return note(member.key, way, true);
    if (target.type !== 'ObjectPattern') return;
    for (const part of target.properties)
      if (part.type === 'Property' && !part.computed) give(part.value, further(way, keyOf(part.key)));
  }

  function assign(target: Pattern, value: Expression): void {
    if (value.type === 'ObjectExpression' && isExports(target)) {
      for (const part of value.properties)
        if (part.type === 'Property' && !part.computed) note(keyOf(part.key), wayTo(part.value), true);
    } else if (isInteropCall(value, false) || awaitedPath(value) !== undefined) {
      for (const name of namesIn(target)) imported.add(name);
    } else {
      // Babel writes `const get = exports.get = api.get`.
      const targets = [target];
      for (; value.type === 'AssignmentExpression' && value.operator === '='; value = value.right)
        targets.push(value.left);
      const way = wayTo(value);
      for (const each of targets) give(each, way);
    }
  }

  function read(node: AnyNode | null | undefined): void {
    if (node?.type === 'ExportNamedDeclaration') read(node.declaration);
    else if (node?.type === 'ExpressionStatement') read(node.expression);
    else if (node?.type === 'SequenceExpression') node.expressions.forEach(read);
    else if (node?.type === 'AssignmentExpression' && node.operator === '=') assign(node.left, node.right);
    else if (node?.type === 'VariableDeclaration' && !node.kind.endsWith('using'))
      for (const { id, init } of node.declarations) if (init) assign(id, init);
  }

  for (const statement of body)
    if (statement.type === 'ImportDeclaration')
      for (const { local } of statement.specifiers) imported.add(local.name);
  body.forEach(read);
  return copies;
}

function further(way: Way | undefined, key: string): Way | undefined {
  return way && !isBound(way) ? { ...way, keys: [...way.keys, key] } : undefined;
}

function isBound({ flags }: Way): boolean {
  return (flags & Copy.BOUND) !== 0;
}

function keyOf(key: Expression): string {
  return key.type === 'Literal' ? String(key.value) : (key as { name: string }).name;
}

/** `exports` or `module.exports`. */
function isExports(node: AnyNode): boolean {
  const { object, key } = memberOf(node) ?? {};
  return node.type === 'Identifier'
    ? node.name === 'exports'
    : key === 'exports' && object?.type === 'Identifier' && object.name === 'module';
}

/** `it(…)`, `describe.each(…)(…)`, and a compiler's `(0, vitest_1.test)(…)`. */
function declaresTests(statement: AnyNode): boolean {
  const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  return call?.type === 'CallExpression' && RUNNERS_WORD.test(firstWordOf(call));
}

function firstWordOf(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'CallExpression') return firstWordOf(node.callee);
  if (node.type === 'TaggedTemplateExpression') return firstWordOf(node.tag);
  if (node.type === 'SequenceExpression') return memberOf(node.expressions.at(-1) as AnyNode)?.key ?? '';
  return node.type === 'MemberExpression' ? firstWordOf(node.object) : '';
}
