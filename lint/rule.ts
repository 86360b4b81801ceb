import type { Rule } from 'eslint';
import { WORDING } from './messages.js';
import type { File } from './reading/file.js';
import { read } from './reading/read.js';
import type { Node } from './syntax/nodes.js';

export type RuleName = keyof typeof WORDING;

type MessageOf<Name extends RuleName> = keyof (typeof WORDING)[Name]['messages'] & string;

export interface Finding<Name extends RuleName> {
  readonly node: Node;
  readonly messageId: MessageOf<Name>;
  readonly data?: Readonly<Record<string, string | undefined>>;
  /** Edits that `--fix` makes. */
  readonly fix?: readonly Rule.Fix[] | undefined;
  /** Edits that only the user can tell are right. */
  readonly suggestion?:
    { readonly messageId: MessageOf<Name>; readonly fix: readonly Rule.Fix[] } | undefined;
}

const LONGEST_QUOTE = 80;

/** The user's code, on one line. */
export function quote(text: string): string {
  const line = text.replace(/\s*\n\s*(?=[.)])|(?<=\()\s*\n\s*/g, '').replace(/\s*\n\s*/g, ' ');
  return line.length > LONGEST_QUOTE ? `${line.slice(0, 45)}…${line.slice(-30)}` : line;
}

export function defineRule<Name extends RuleName>(
  name: Name,
  meta: Rule.RuleMetaData,
  find: (file: File, node: Node) => Finding<Name> | undefined,
): Rule.RuleModule {
  const { description, messages } = WORDING[name];
  return {
    meta: {
      type: 'problem',
      schema: [],
      messages,
      ...meta,
      docs: { description, recommended: true, ...meta.docs },
    },
    create: (context) => ({
      Program(): void {
        if (!context.sourceCode.text.includes('givenly')) return;
        const file = read(context.sourceCode);
        for (const node of file.nodes) {
          const finding = find(file, node);
          if (!finding) continue;
          const { fix, suggestion, ...report } = finding;
          context.report({
            ...report,
            fix: fix ? (): Rule.Fix[] => [...fix] : null,
            suggest: suggestion ? [{ ...suggestion, fix: (): Rule.Fix[] => [...suggestion.fix] }] : [],
          });
        }
      },
    }),
  };
}
