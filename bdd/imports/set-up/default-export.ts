import type { ExportDefaultDeclaration, Node } from 'acorn';
import { DEFAULT } from './rewrite.js';

// `export default value` exports a copy, and an anonymous function or class has no binding that code can name.

const GAP = String.raw`(?:\s|/\*[^]*?\*/|//.*)*`;
const KEYWORDS = new RegExp(`^export${GAP}default`);
const FUNCTION_HEAD = new RegExp(`^export${GAP}default${GAP}(?:async${GAP})?function${GAP}\\*?`);

export function hasFixedDefault(statement: Node): statement is ExportDefaultDeclaration {
  if (statement.type !== 'ExportDefaultDeclaration') return false;
  const { declaration } = statement as ExportDefaultDeclaration;
  return !(declaration.type.endsWith('Declaration') && 'id' in declaration && declaration.id);
}

/** Makes it a declaration of `DEFAULT`. There is none if that would move a line, or show. */
export function editForDefault(
  { start, end, declaration }: ExportDefaultDeclaration,
  source: string,
  original = source,
): [start: number, text: string] | undefined {
  const statement = source.slice(start, end);
  const replace = (head: string, text: string): [number, string] | undefined => {
    const blank = head.replace(/[^\r\n]/g, ' ');
    return blank.startsWith(' '.repeat(text.length)) ? [start, text + blank.slice(text.length)] : undefined;
  };
  if (declaration.type === 'FunctionDeclaration') {
    const text = `${declaration.async ? 'async ' : ''}function${declaration.generator ? '*' : ' '}`;
    return replace(FUNCTION_HEAD.exec(statement)?.[0] ?? '', text + DEFAULT);
  }
  if (declaration.type === 'ClassDeclaration') {
    const readsOwnName = declaration.body.body.some(
      (part) =>
        (part.type === 'StaticBlock' || (part.type === 'PropertyDefinition' && part.static)) &&
        /\bthis\.name\b/.test(source.slice(part.start, part.end)),
    );
    const head = original.slice(start, declaration.start + 'class'.length);
    return readsOwnName
      ? undefined
      : replace(head, `${/\babstract\s+class$/.test(head) ? 'abstract ' : ''}class ${DEFAULT}`);
  }
  const head = KEYWORDS.exec(statement)?.[0] ?? '';
  return [start, `let   ${head.slice('export'.length, -'default'.length)}${DEFAULT}=`];
}
