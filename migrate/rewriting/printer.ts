import type { Comment } from '@babel/types';
import type { Source } from '../syntax/source.js';
import { Written, type Code, type Edit, type Range } from './code.js';
import { marginAt, type Style } from './style.js';

const startOf = (range: Range): number => range.start as number;
const endOf = (range: Range): number => range.end as number;

/** Applies edits that nest: an edit's code may hold, move or repeat pieces of the file that have edits of their own. */
export class Printer {
  /** Marks the characters of the file that are still there. */
  readonly kept: Uint8Array;
  private readonly edits: Edit[];
  private readonly active = new Set<Edit>();
  private openStarts: Set<number> | undefined;
  private readonly rescued = new Set<Comment>();

  constructor(
    private readonly source: Source,
    private readonly style: Style,
    edits: readonly Edit[],
    private readonly nameOf: (word: string) => string,
  ) {
    this.kept = new Uint8Array(source.text.length);
    const width = ({ range }: Edit): number => endOf(range) - startOf(range) || Infinity;
    this.edits = edits.toSorted(
      (one, other) =>
        startOf(one.range) - startOf(other.range) ||
        width(other) - width(one) ||
        Number(!one.wraps) - Number(!other.wraps),
    );
  }

  print(code: Code, margin = ''): string {
    if (typeof code === 'string') return code;
    if (typeof code === 'function') return this.print(code(), margin);
    if (code instanceof Written) return this.inStyle(code.text, margin);
    if (Array.isArray(code)) return code.map((part: Code) => this.print(part, margin)).join('');
    return this.printRange(code as Range);
  }

  private printRange(range: Range): string {
    let [output, position] = ['', startOf(range)];
    const copyTo = (end: number): void => {
      output += this.source.text.slice(position, end);
      this.kept.fill(1, position, end);
    };
    for (let index = this.firstEditFrom(position); index < this.edits.length; index++) {
      const edit = this.edits[index] as Edit;
      if (startOf(edit.range) > endOf(range)) break;
      if (startOf(edit.range) < position || endOf(edit.range) > endOf(range) || this.active.has(edit))
        continue;
      copyTo(startOf(edit.range));
      const isOutermost = ![...this.active].some(
        (other) => startOf(other.range) === startOf(edit.range) && endOf(other.range) > startOf(other.range),
      );
      this.active.add(edit);
      const printed = this.print(edit.code, marginAt(this.source.text, startOf(edit.range)));
      if (isOutermost && printed.startsWith('(') && this.followsOpenStatement(startOf(edit.range)))
        output += ';';
      output += printed + this.lostComments(edit);
      // An insertion is made once.
      if (startOf(edit.range) < endOf(edit.range)) this.active.delete(edit);
      position = endOf(edit.range);
    }
    copyTo(endOf(range));
    return output;
  }

  /** A bracket there would continue the statement before, which has no semicolon. */
  private followsOpenStatement(position: number): boolean {
    const { nodes, text } = this.source;
    this.openStarts ??= new Set(
      nodes.flatMap((node) =>
        node.type === 'BlockStatement' || node.type === 'Program'
          ? node.body
              .slice(1)
              .filter((_, index) => text[endOf(node.body[index] as Range) - 1] !== ';')
              .map(startOf)
          : [],
      ),
    );
    return this.openStarts.has(position);
  }

  private firstEditFrom(position: number): number {
    let [low, high] = [0, this.edits.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (startOf((this.edits[middle] as Edit).range) < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Comments that stood between the pieces that an edit keeps. */
  private lostComments({ range }: Edit): string {
    const lost = this.source.comments.filter(
      (comment) =>
        startOf(comment) >= startOf(range) &&
        endOf(comment) <= endOf(range) &&
        !this.kept[startOf(comment)] &&
        !this.rescued.has(comment),
    );
    for (const comment of lost) this.rescued.add(comment);
    const inline = ({ type, value }: Comment): string =>
      type === 'CommentBlock' ? value : `${value.replaceAll('*/', '* /')} `;
    return lost.map((comment) => ` /*${inline(comment)}*/`).join('');
  }

  private inStyle(text: string, margin: string): string {
    const { quote, hasSemicolons, newline, indent } = this.style;
    return text
      .replace(/«(.*?)»/g, this.source.isTypeScript ? '$1' : '')
      .replace(/\$(\w+)/g, (_, word: string) => this.nameOf(word))
      .replaceAll("'", quote)
      .replace(/;(?=\n|$)/g, hasSemicolons ? ';' : '')
      .replace(/\n((?: {2})*)/g, (_, spaces: string) => newline + margin + indent.repeat(spaces.length / 2));
  }
}
