import {
  parse,
  type ExportDefaultDeclaration,
  type ModuleDeclaration,
  type Pattern,
  type Program,
  type Statement,
} from 'acorn';

/** What it takes to make a module's top-level bindings assignable. It is plain data, so that it can be cached. */
export interface Plan {
  readonly isEsModule: boolean;
  /** Replacements of the same length, so that every column and source map holds. */
  readonly edits: [start: number, text: string][];
  readonly names: string[];
  /** Those of `names` that an ES module exports. */
  readonly exported: string[];
  /** The binding that takes the place of `export default`. */
  defaultName?: string;
  isDefaultAnonymous?: boolean;
  /** Where code can be added that sees the bindings, if that is not the end of the file. */
  readonly end?: number | undefined;
}

type TopLevel = Statement | ModuleDeclaration;

export const DEFAULT = '$givenly';

/** Throws a SyntaxError if the source is not JavaScript. */
export function planFor(source: string, program = parseEither(source)): Plan {
  const wrapped = wrappedBodyOf(program);
  const isEsModule = program.body.some(({ type }) => /^(?:Import|Export)/.test(type));
  const plan: Plan = { isEsModule, edits: [], names: [], exported: [], end: wrapped && wrapped.end - 1 };
  for (const statement of wrapped?.body ?? program.body) {
    if (statement.type === 'ExportDefaultDeclaration') makeDefaultLive(statement, source, plan);
    else if (statement.type !== 'ExportNamedDeclaration') declare(statement, plan);
    else if (statement.declaration) plan.exported.push(...declare(statement.declaration, plan));
    else if (!statement.source)
      plan.exported.push(...statement.specifiers.flatMap(({ local }) => ('name' in local ? local.name : [])));
  }
  return plan;
}

export function parseEither(source: string): Program {
  try {
    return parse(source, { ecmaVersion: 'latest', sourceType: 'module', allowReturnOutsideFunction: true });
  } catch (error) {
    try {
      return parse(source, { ecmaVersion: 'latest', sourceType: 'commonjs' });
    } catch {
      throw error;
    }
  }
}

/** tsx makes `__filename = …; (() => { … })()` of a CommonJS module. */
function wrappedBodyOf({
  body: [first, second, third],
}: Program): { body: Statement[]; end: number } | undefined {
  const [assignment, call] = [first, second].map(
    (statement) => statement?.type === 'ExpressionStatement' && statement.expression,
  );
  if (
    third ||
    !assignment ||
    assignment.type !== 'AssignmentExpression' ||
    !call ||
    call.type !== 'CallExpression'
  )
    return undefined;
  return call.callee.type === 'ArrowFunctionExpression' && call.callee.body.type === 'BlockStatement'
    ? call.callee.body
    : undefined;
}

function declare(statement: TopLevel, plan: Plan): string[] {
  let names: string[] = [];
  if (statement.type === 'FunctionDeclaration' || statement.type === 'ClassDeclaration') {
    names = [statement.id.name];
  } else if (statement.type === 'VariableDeclaration' && !statement.kind.endsWith('using')) {
    if (statement.kind === 'const') plan.edits.push([statement.start, 'let  ']);
    names = statement.declarations.flatMap(({ id }) => namesIn(id));
  }
  plan.names.push(...names);
  return names;
}

function namesIn(pattern: Pattern | null): string[] {
  if (pattern?.type === 'Identifier') return [pattern.name];
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap(namesIn);
  if (pattern?.type === 'ObjectPattern')
    return pattern.properties.flatMap((part) => (part.type === 'Property' ? namesIn(part.value) : []));
  return pattern?.type === 'AssignmentPattern' ? namesIn(pattern.left) : [];
}

/** `export default value` exports a copy. It becomes a binding that is exported by name. */
function makeDefaultLive({ start, declaration }: ExportDefaultDeclaration, source: string, plan: Plan): void {
  const replaceUpTo = (end: number, text: string): void => {
    const blank = source.slice(start, end).replace(/[^\r\n]/g, ' ');
    plan.edits.push([start, text + blank.slice(text.length)]);
  };
  const isDeclaration = declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration';
  const ownName = isDeclaration ? declaration.id?.name : undefined;
  if (ownName) {
    replaceUpTo(declaration.start, ';');
  } else if (declaration.type === 'ClassDeclaration') {
    replaceUpTo(declaration.start + 'class'.length, `class ${DEFAULT}`);
  } else if (declaration.type === 'FunctionDeclaration') {
    const head = `${declaration.async ? 'async ' : ''}function${declaration.generator ? '*' : ' '}`;
    replaceUpTo(source.indexOf('(', declaration.start), head + DEFAULT);
  } else {
    replaceUpTo(source.indexOf('default', start) + 'default'.length, `let ${DEFAULT}=`);
  }
  plan.defaultName = ownName ?? DEFAULT;
  plan.isDefaultAnonymous = !ownName && /Function|Class/.test(declaration.type);
  plan.names.push(plan.defaultName);
  plan.exported.push(plan.defaultName);
}
