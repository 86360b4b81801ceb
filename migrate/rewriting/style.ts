import type { Source } from '../syntax/source.js';

/** How a file is written. */
export interface Style {
  readonly quote: string;
  readonly hasSemicolons: boolean;
  readonly newline: string;
  readonly indent: string;
}

const mostly = <T>(items: readonly T[], test: (item: T) => boolean): boolean =>
  items.filter(test).length * 2 >= items.length;

export function styleOf({ text, nodes }: Source): Style {
  const strings = nodes.filter(({ type }) => type === 'StringLiteral');
  const statements = nodes.filter(
    ({ type }) => type === 'ExpressionStatement' || type === 'ImportDeclaration',
  );
  return {
    quote: mostly(strings, ({ start }) => text[start as number] === "'") ? "'" : '"',
    hasSemicolons: mostly(statements, ({ end }) => text[(end as number) - 1] === ';'),
    newline: /\r\n?|\n/.exec(text)?.[0] ?? '\n',
    indent: /[{(][\r\n]+(\t| +)(?=[\w$])/.exec(text)?.[1] ?? '  ',
  };
}

export function lineStart(text: string, position: number): number {
  let start = position;
  while (start > 0 && !/[\r\n\uFEFF]/.test(text.charAt(start - 1))) start--;
  return start;
}

export function marginAt(text: string, position: number): string {
  return text.slice(lineStart(text, position), position).replace(/\S.*/s, '');
}

/** The range with its whole lines, if nothing else stands on them. */
export function withItsLines(text: string, start: number, end: number): { start: number; end: number } {
  const rest = /[ \t]*(\r\n?|\n|$)/y;
  rest.lastIndex = end;
  const first = lineStart(text, start);
  return text.slice(first, start).trim() === '' && rest.test(text)
    ? { start: first, end: rest.lastIndex }
    : { start, end };
}
