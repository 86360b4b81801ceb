import {
  isClass,
  isFunction,
  type Class as ClassNode,
  type Function as FunctionNode,
  type NewExpression,
  type Node,
} from '@babel/types';
import { bare, closest, isMember, isNamed, keyOf, parentOf, stringOf, type Call } from '../syntax/nodes.js';
import { hasTests, momentOf } from '../syntax/places.js';
import { declarationOf } from '../syntax/scopes.js';
import type { Source } from '../syntax/source.js';
import { Globals } from './built-ins.js';
import { Cell } from './cell.js';
import { Class, escape, Foreign, Func, List, Primitive, Value, type Site } from './values.js';

export const TEXT = new Primitive();
const OTHER_PRIMITIVE = new Primitive();

/** Where the values of one file may go. Order and conditions are ignored, so a cell errs towards holding too much. */
export class FileFlow {
  readonly exports = new Value();
  /** What `require` gives for this file. */
  readonly module = new Cell(this.exports);
  private readonly cells = new Map<Node, Cell>();
  private readonly made = new Map<Node, Value>();
  private readonly stored = new Map<string, Cell>();
  private readonly globals: Globals;
  /** mocha's `this`, which hooks share with tests. */
  private readonly context = new Cell(new Value());
  private readonly calls: [callee: Cell, Site][] = [];

  constructor(
    readonly source: Source,
    readonly load: (specifier: string) => Cell,
    globals: ReadonlyMap<string, Value>,
  ) {
    this.globals = new Globals(globals);
    // The hooks of a file with no tests serve the tests of others.
    if (!hasTests(source)) escape(this.context);
  }

  at(written: Node): Cell {
    let node = bare(written);
    if (node.type === 'Identifier') {
      const declaration = declarationOf(node.name, node);
      if (!declaration) return node.name === 'exports' ? this.module : this.globals.read(node.name);
      node = declaration;
    } else if (isMember(node) && isNamed(node.object, 'module') && keyOf(node) === 'exports')
      return this.module;
    let cell = this.cells.get(node);
    if (!cell) this.cells.set(node, (cell = new Cell()));
    return cell;
  }

  /** All that the file puts under this key, of whatever object. */
  storedAs(key: string): Cell {
    let cell = this.stored.get(key);
    if (!cell) this.stored.set(key, (cell = new Cell()));
    return cell;
  }

  /** The value that a call or a literal made. */
  madeBy(node: Node): Value | undefined {
    return this.made.get(node);
  }

  follow(node: Node): void {
    switch (node.type) {
      case 'StringLiteral':
      case 'TemplateLiteral':
        return this.at(node).add(TEXT);
      case 'NumericLiteral':
      case 'BooleanLiteral':
      case 'NullLiteral':
      case 'BigIntLiteral':
      case 'UnaryExpression':
      case 'BinaryExpression':
        return this.at(node).add(OTHER_PRIMITIVE);
      case 'RegExpLiteral':
      case 'TaggedTemplateExpression':
      case 'YieldExpression':
      case 'JSXElement':
        return this.at(node).add(new Foreign());
      case 'TSEnumDeclaration':
        return this.at(node.id).add(new Foreign());
      case 'CatchClause':
        return node.param ? this.assign(node.param, new Cell(new Foreign())) : undefined;
      case 'JSXExpressionContainer':
        return escape(this.at(node.expression));
      case 'ThisExpression':
        return this.thisAt(node).flowTo(this.at(node));
      case 'VariableDeclarator':
        return node.init ? this.assign(node.id, this.at(node.init)) : undefined;
      case 'AssignmentExpression':
        this.assign(node.left, this.at(node.right));
        return this.join(node, node.right);
      case 'ForOfStatement':
        return this.assign(node.left, this.read(this.at(node.right), undefined));
      case 'ConditionalExpression':
        return this.join(node, node.consequent, node.alternate);
      case 'LogicalExpression':
        return this.join(node, node.left, node.right);
      case 'SequenceExpression':
        return this.join(node, ...node.expressions.slice(-1));
      case 'AwaitExpression':
        return this.join(node, node.argument);
      case 'SpreadElement':
        return this.read(this.at(node.argument), undefined).flowTo(this.at(node));
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return this.read(this.at(node.object), keyOf(node)).flowTo(this.at(node));
      case 'ReturnStatement': {
        const owner = this.made.get(closest(node, isFunction) as Node);
        return node.argument && owner instanceof Func
          ? this.at(node.argument).flowTo(owner.result)
          : undefined;
      }
      case 'ArrayExpression': {
        const items = this.make(node, new List()).slot(undefined);
        return node.elements.forEach((item) => item && this.at(item).flowTo(items));
      }
      case 'ObjectExpression':
        return this.fill(this.make(node, new Value()), node.properties);
      case 'CallExpression':
      case 'OptionalCallExpression':
      case 'NewExpression':
        return this.followCall(node);
    }
    if (isFunction(node)) this.followFunction(node);
    else if (isClass(node)) this.followClass(node);
  }

  /** Once all is followed, a call of nothing known is a call of code that we do not read. */
  closeCalls(): void {
    for (const [callees, site] of this.calls) {
      if (callees.values.length > 0 || site.result.values.length > 0) continue;
      const callee = bare((site.node as Call).callee);
      if (isMember(callee))
        for (const object of this.at(callee.object).values) object.invokeUnknown(keyOf(callee), site);
      if (site.result.values.length === 0) new Foreign().call(site);
    }
  }

  read(objects: Cell, key: string | undefined): Cell {
    const cell = new Cell();
    objects.each((object) => object.read(key).flowTo(cell));
    return cell;
  }

  assign(pattern: Node, values: Cell): void {
    const target = bare(pattern);
    switch (target.type) {
      case 'VariableDeclaration':
        return target.declarations.forEach(({ id }) => this.assign(id, values));
      case 'TSParameterProperty':
        this.assign(target.parameter, values);
        if (target.parameter.type === 'Identifier')
          this.write(this.thisAt(target), target.parameter.name, values);
        return;
      case 'AssignmentPattern':
        this.assign(target.left, this.at(target.right));
        return this.assign(target.left, values);
      case 'RestElement':
        return this.assign(target.argument, values);
      case 'ObjectPattern':
        return target.properties.forEach((part) =>
          part.type === 'RestElement'
            ? this.assign(part, values)
            : this.assign(part.value, this.read(values, keyOf(part))),
        );
      case 'ArrayPattern':
        return target.elements.forEach(
          (part) =>
            part && this.assign(part, part.type === 'RestElement' ? values : this.read(values, undefined)),
        );
    }
    if (isMember(target) && this.at(target) !== this.module)
      this.write(this.at(target.object), keyOf(target), values);
    else values.flowTo(this.at(target));
  }

  private write(objects: Cell, key: string | undefined, values: Cell): void {
    if (key !== undefined) values.flowTo(this.storedAs(key));
    objects.each((object) => {
      values.flowTo(object.slot(key));
      if (object instanceof Foreign || object instanceof Globals) escape(values);
    });
  }

  private join(node: Node, ...parts: Node[]): void {
    for (const part of parts) this.at(part).flowTo(this.at(node));
  }

  private make<T extends Value>(node: Node, value: T): T {
    this.made.set(node, value);
    this.at(node).add(value);
    return value;
  }

  private fill(object: Value, parts: readonly Node[]): void {
    for (const part of parts) {
      if (part.type === 'SpreadElement') this.at(part.argument).each((value) => value.copyTo(object));
      if (!('key' in part)) continue;
      const value = isFunction(part) ? part : 'value' in part && part.value;
      if (!value) continue;
      const cell = new Cell();
      const isGetter = 'kind' in part && part.kind === 'get';
      this.at(value).each((each) => (isGetter ? (each as Func).result.flowTo(cell) : cell.add(each)));
      this.write(new Cell(object), keyOf(part), cell);
    }
  }

  private thisAt(node: Node): Cell {
    const owner = closest(
      node,
      (each) => each.type === 'ClassBody' || (isFunction(each) && !/^(Arrow|Class)/.test(each.type)),
    );
    const isMethod = owner?.type === 'ClassBody' || owner?.type === 'ObjectMethod';
    return isMethod ? this.at(parentOf(owner)) : this.context;
  }

  private followFunction(node: FunctionNode): void {
    const parameters: Cell[] = [];
    const rest = node.params.at(-1)?.type === 'RestElement' ? new List() : undefined;
    for (const parameter of node.params) {
      if (isNamed(parameter, 'this')) continue;
      const cell = new Cell(parameter.type === 'RestElement' ? rest : undefined);
      if (parameter.type !== 'RestElement') parameters.push(cell);
      this.assign(parameter, cell);
    }
    const func = this.make(node, new Func(parameters, rest?.slot(undefined)));
    if ('id' in node && node.id) this.at(node.id).add(func);
    if (node.body.type !== 'BlockStatement') this.at(node.body).flowTo(func.result);
  }

  private followClass(node: ClassNode): void {
    const type = this.make(node, new Class());
    if (node.id) this.at(node.id).add(type);
    if (node.superClass) this.at(node.superClass).each((base) => base.copyTo(type));
    this.fill(type, node.body.body);
  }

  private followCall(node: Call | NewExpression): void {
    const callee = bare(node.callee);
    const specifier =
      callee.type === 'Import' || isNamed(callee, 'require') ? stringOf(node.arguments[0]) : undefined;
    if (specifier !== undefined) return this.load(specifier).flowTo(this.at(node));
    const site: Site = {
      source: this.source,
      node,
      args: node.arguments.map((argument) => this.at(argument)),
      result: this.at(node),
      once: <T extends Value>(make: () => T): T =>
        (this.made.get(node) as T | undefined) ?? this.make(node, make()),
      store: (key, value) => this.storedAs(key).add(value),
    };
    const callees = this.at(callee);
    const meet = (value: Value, use: () => void): void => {
      // A runner does nothing with what a test or a hook returns.
      if (value instanceof Foreign && momentOf(node) && node.arguments.some((each) => isFunction(each)))
        for (const cell of site.args) cell.each((each) => each instanceof Func && each.expectStrangers());
      else use();
    };
    if (isMember(callee)) {
      this.at(callee.object).each((object) => meet(object, () => object.invoke(keyOf(callee), site)));
      const isOnForeign = (): boolean => this.at(callee.object).all(Foreign).length > 0;
      callees.each((value) => (value instanceof Foreign && isOnForeign()) || value.call(site));
    } else callees.each((value) => meet(value, () => value.call(site)));
    this.calls.push([callees, site]);
  }
}
