import type { Node } from '@babel/types';
import type { Call } from '../syntax/nodes.js';
import type { Source } from '../syntax/source.js';

export interface Range {
  readonly start?: number | null | undefined;
  readonly end?: number | null | undefined;
}

/** Text of ours, which takes on the file's style. */
export class Written {
  constructor(readonly text: string) {}
}

/** A range stands for that piece of the file, with the edits inside it. A string is taken as it is. A function is asked last. */
export type Code = string | Written | Range | readonly Code[] | (() => Code);

/**
 * In the template's own text, `$name` is a word to import or a local function to add, `«…»` is for TypeScript only,
 * and quotes, semicolons, indentation and line breaks become the file's own.
 */
export function code(texts: TemplateStringsArray, ...parts: Code[]): Code {
  return texts.flatMap((text, index) => [new Written(text), parts[index] ?? '']);
}

export const word = (name: string): Code => new Written(`$${name}`);

export const quoted = (text: string): Code => code`'${text.replace(/['"\\]/g, '\\$&').replace(/\s+/g, ' ')}'`;

export function joined(parts: readonly Code[], separator: Code = ', '): Code {
  return parts.flatMap((part, index) => (index > 0 ? [separator, part] : [part]));
}

export const NEXT_STATEMENT = code`;\n`;

/** Our types do not take a mock that is typed `any` for a function. */
export const AS_FUNCTION = code`«<(...args: any[]) => any>»`;

export interface Edit {
  readonly range: Range;
  readonly code: Code;
  /** It goes round any other edit of the same range. */
  readonly wraps?: boolean;
}

/** What stands between a call's brackets, as it is laid out, with more arguments at the end. */
export function argumentsOf({ text, comments }: Source, call: Call, ...more: Code[]): Code {
  let open = ((call.typeParameters ?? call.callee).end as number) - 1;
  const isInComment = (): boolean =>
    comments.some(({ start, end }) => (start as number) <= open && open < (end as number));
  do open = text.indexOf('(', open + 1);
  while (isInComment());
  const last: Node | undefined = call.arguments.at(-1);
  const [start, end] = [open + 1, (call.end as number) - 1];
  if (!last) return [joined(more), { start, end }];
  return [{ start, end: last.end }, more.map((part) => [', ', part]), { start: last.end, end }];
}
