import { parse, type ImportDeclaration, type Program, type Statement } from 'acorn';
import { Role } from '../protocol.js';
import { bindingsOf, type Binding } from './bindings.js';
import { copiesIn, type TakenCopy } from './copies.js';
import { editForDefault, hasFixedDefault } from './default-export.js';
import { AWAITED, DEFAULT, VISITOR, type Plan } from './rewrite.js';

export interface Circumstances {
  readonly isPackage: boolean;
  /** The TypeScript whose types were blanked to give the source. */
  readonly original?: string | undefined;
  /** Is told of an `export default` that is not live, and then makes it so by its own means. */
  readonly takeDefault?: ((isDeclaration: boolean) => boolean) | undefined;
}

const { stringify } = JSON;

/** Throws a SyntaxError if the source is not JavaScript. */
export function planFor(source: string, { isPackage, original, takeDefault }: Circumstances): Plan {
  const program = parseEither(source);
  const wrapped = wrappedBodyOf(program);
  const body = wrapped?.body ?? program.body;
  const isEsModule = body.some(({ type }) => /^(?:Import|Export)/.test(type));
  const bindings = bindingsOf(body, source, isPackage);
  const edits = body.flatMap((statement): Plan['edits'] => {
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    const isConstant = declaration?.type === 'VariableDeclaration' && declaration.kind === 'const';
    return isConstant ? [[declaration.start, 'let  ']] : [];
  });

  const fixed = body.find(hasFixedDefault);
  const isTaken = fixed && takeDefault?.(fixed.declaration.type.endsWith('Declaration'));
  const edit = fixed && !isTaken ? editForDefault(fixed, source, original) : undefined;
  if (edit) edits.push(edit);
  if (edit || isTaken) bindings.set(DEFAULT, { role: Role.EXPORTED });
  const isAnonymous = /Function|Class/.test(fixed?.declaration.type ?? '');

  const imports = isPackage ? [] : body.filter((statement) => statement.type === 'ImportDeclaration');
  const copies = isPackage ? [] : copiesIn(body, source, bindings);
  return {
    isEsModule,
    edits: edits.sort(([one], [other]) => one - other),
    end: wrapped && wrapped.end - 1,
    fields: isPackage && bindings.size === 0 ? '' : fieldsFor(bindings, imports, copies),
    awaited: [...new Set([...bindings.values()].flatMap(({ awaited }) => awaited ?? []))],
    liveDefault: edit && (isAnonymous ? 'anonymous' : 'value'),
  };
}

function parseEither(source: string): Program {
  // Node 20 still takes import assertions, which the parser knows only by their later name.
  const text = source.replace(/(?<=['"] *)assert(?=\s*\{\s*type\s*:)/g, 'with  ');
  try {
    return parse(text, { ecmaVersion: 'latest', sourceType: 'module', allowReturnOutsideFunction: true });
  } catch (error) {
    try {
      return parse(text, { ecmaVersion: 'latest', sourceType: 'commonjs' });
    } catch {
      throw error;
    }
  }
}

/** tsx makes `__filename = …; (() => { … })()` of a CommonJS module. */
function wrappedBodyOf({ body }: Program): { body: Statement[]; end: number } | undefined {
  const [assignment, call] = body.map((part) =>
    part.type === 'ExpressionStatement' ? part.expression : null,
  );
  const isWrapper =
    body.length === 2 &&
    assignment?.type === 'AssignmentExpression' &&
    assignment.left.type === 'Identifier' &&
    assignment.left.name === '__filename' &&
    call?.type === 'CallExpression';
  const wrapper = isWrapper ? call.callee : undefined;
  return wrapper?.type === 'ArrowFunctionExpression' && wrapper.body.type === 'BlockStatement'
    ? wrapper.body
    : undefined;
}

/** The source of a `LoadedModule`'s fields. */
function fieldsFor(
  bindings: Map<string, Binding>,
  imports: ImportDeclaration[],
  copies: TakenCopy[],
): string {
  const visits = [...bindings].map(
    ([name, { role, key, awaited, origin = awaited && `${AWAITED}[${stringify(awaited)}]` }]) => {
      const facts = [name, role || undefined, key === undefined ? key : stringify(key), origin];
      return `${name}=${VISITOR}(${facts.filter((fact) => fact !== undefined).join()});`;
    },
  );
  // Vitest throws if a factory has left out an export that is read.
  const looks = imports
    .flatMap(({ specifiers }) => specifiers)
    .map(
      ({ type, local }) => `try{${VISITOR}(${local.name}${type.includes('Namespace') ? ',1' : ''})}catch{}`,
    );
  const follows = copies.map(({ name, isExport, root, keys, flags }) => {
    const way = `${root},${stringify(keys)},${flags}`;
    return isExport ? `${VISITOR}(0,${way},${stringify(name)});` : `${name}=${VISITOR}(${name},${way});`;
  });
  const holdsModules = [...bindings.values()].some(
    ({ role }) => role & (Role.REQUIRED | Role.INTEROP | Role.HELPER),
  );
  return [
    `visit(${VISITOR}){${visits.join('')}}`,
    looks.length > 0 && `imports(${VISITOR}){${looks.join('')}}`,
    follows.length > 0 && `copies(${VISITOR}){${follows.join('')}}`,
    holdsModules && 'holdsModules:1',
  ]
    .filter(Boolean)
    .join();
}
