import type { Expression, ModuleDeclaration, Pattern, Statement, VariableDeclarator } from 'acorn';
import { Role } from '../protocol.js';
import {
  assignedExports,
  awaitedPath,
  helpersForDynamicImports,
  isInteropCall,
  memberOf,
  requiredPath,
} from './import-forms.js';

/** What a `Visitor` is told of a binding. `origin` is source text. */
export interface Binding {
  readonly role: number;
  readonly key?: string;
  readonly origin?: string;
  /** The path of the `await import(…)` that is its origin. */
  readonly awaited?: string;
}

type TopLevel = Statement | ModuleDeclaration;

const { stringify } = JSON;

/** A module's top-level bindings, by the text that assigns to them. */
export function bindingsOf(body: TopLevel[], source: string, isPackage: boolean): Map<string, Binding> {
  const bindings = new Map<string, Binding>();
  const exported: string[] = [];
  /** The names that may stand for a whole module. */
  const modules = new Set<string>();
  /** The variables that get their value later. */
  const empty = new Set<string>();

  function declare(statement: TopLevel | Expression): string[] {
    if (statement.type === 'FunctionDeclaration' || statement.type === 'ClassDeclaration') {
      if (!statement.id) return [];
      bindings.set(statement.id.name, { role: 0 });
      return [statement.id.name];
    }
    if (statement.type !== 'VariableDeclaration' || statement.kind.endsWith('using')) return [];
    return statement.declarations.flatMap((declarator) => {
      const names = namesIn(declarator.id);
      for (const name of names) bindings.set(name, { role: 0 });
      trace(declarator);
      return names;
    });
  }

  function trace({ id, init }: VariableDeclarator): void {
    if (id.type === 'Identifier' && isEmpty(init)) empty.add(id.name);
    if (!init) return;
    if (id.type === 'ObjectPattern') {
      for (const part of id.properties) {
        if (part.type !== 'Property' || part.computed) continue;
        const target = part.value.type === 'AssignmentPattern' ? part.value.left : part.value;
        const key =
          part.key.type === 'Literal' ? String(part.key.value) : (part.key as { name: string }).name;
        if (target.type === 'Identifier') take(target.name, key, init);
        else if (!isPackage && isPartOfModule(init))
          for (const name of namesIn(target)) bindings.set(name, { role: Role.TAKEN });
      }
    } else if (id.type === 'Identifier') {
      const role = wholeModuleRole(init);
      const member = memberOf(init);
      if (role || awaitedPath(init) !== undefined) modules.add(id.name);
      if (role) bindings.set(id.name, { role });
      // Under another name, as in `const realRead = fs.read`, it is kept on purpose.
      else if (member && (member.key === id.name || requiredPath(member.object) !== undefined))
        take(id.name, member.key, member.object);
      else if (init.type === 'AssignmentExpression') mirror(id.name, init.left);
    }
  }

  function wholeModuleRole(value: Expression): number {
    if (isInteropCall(value, isPackage)) return Role.INTEROP;
    return !isPackage && requiredPath(value) !== undefined ? Role.REQUIRED : 0;
  }

  function take(name: string, key: string, from: Expression): void {
    const [path, awaited] = [requiredPath(from), awaitedPath(from)];
    if (isPackage) return;
    if (path !== undefined) bindings.set(name, { role: Role.TAKEN_BY_PATH, key, origin: stringify(path) });
    else if (awaited !== undefined) bindings.set(name, { role: Role.TAKEN, key, awaited });
    else if (from.type === 'Identifier' && modules.has(from.name))
      bindings.set(name, { role: Role.TAKEN, key, origin: from.name });
    else if (isPartOfModule(from)) {
      // Reading any other part again might run a getter.
      const { object, key: part } = memberOf(from) ?? {};
      const isDefault = object?.type === 'Identifier' && part === 'default';
      bindings.set(name, { role: Role.TAKEN, ...(isDefault && { key, origin: `${object.name}.default` }) });
    }
  }

  /** As `fs.promises` is, which is a module too. */
  function isPartOfModule(value: Expression): boolean {
    const member = memberOf(value);
    if (member) return isPartOfModule(member.object);
    return value.type === 'Identifier' ? modules.has(value.name) : requiredPath(value) !== undefined;
  }

  function mirror(name: string, target: Pattern): void {
    const key = ownExport(target);
    if (key !== undefined && bindings.get(name)?.role === 0) bindings.set(name, { role: Role.MIRRORED, key });
  }

  for (const statement of body) {
    if (statement.type === 'ImportDeclaration') {
      for (const { local } of statement.specifiers) modules.add(local.name);
    } else if (statement.type === 'ExportDefaultDeclaration') {
      exported.push(...declare(statement.declaration as Statement));
    } else if (statement.type === 'ExportNamedDeclaration') {
      if (statement.declaration) exported.push(...declare(statement.declaration));
      else if (!statement.source)
        exported.push(...statement.specifiers.flatMap(({ local }) => ('name' in local ? local.name : [])));
    } else if (
      statement.type === 'ExpressionStatement' &&
      statement.expression.type === 'AssignmentExpression'
    ) {
      const { left, right } = statement.expression;
      const key = ownExport(left);
      if (right.type === 'Identifier') mirror(right.name, left);
      else if (key && isInteropCall(right, false)) bindings.set(`exports.${key}`, { role: Role.INTEROP });
    } else declare(statement);
  }
  for (const { name, key, path } of isPackage || empty.size === 0 ? [] : assignedExports(source))
    if (empty.has(name)) bindings.set(name, { role: Role.TAKEN_BY_PATH, key, origin: stringify(path) });
  for (const [name, key] of helpersForDynamicImports(source))
    if (bindings.has(name)) bindings.set(name, { role: Role.HELPER, ...(key && { key }) });
  for (const name of exported) {
    const binding = bindings.get(name);
    if (binding) bindings.set(name, { ...binding, role: binding.role | Role.EXPORTED });
  }
  return bindings;
}

function isEmpty(value: Expression | null | undefined): boolean {
  if (value?.type === 'Identifier') return value.name === 'undefined';
  return !value || (value.type === 'Literal' && value.raw === 'null');
}

export function namesIn(pattern: Pattern | null): string[] {
  if (pattern?.type === 'Identifier') return [pattern.name];
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap(namesIn);
  if (pattern?.type === 'ObjectPattern')
    return pattern.properties.flatMap((part) => (part.type === 'Property' ? namesIn(part.value) : []));
  return pattern?.type === 'AssignmentPattern' ? namesIn(pattern.left) : [];
}

/** The key of `exports.key`. */
function ownExport(target: Pattern): string | undefined {
  const member = memberOf(target);
  return member?.object.type === 'Identifier' && member.object.name === 'exports' ? member.key : undefined;
}
