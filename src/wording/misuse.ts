import { isObject } from '../brands.js';
import { MisuseError } from '../errors.js';
import { min } from '../intrinsics.js';
import { print } from '../printing/print.js';
import { clip } from '../printing/sketch.js';
import { lastCall } from '../sessions/tick.js';
import { isPromise } from '../shapes.js';
import { state } from '../state.js';

/** The longest message. Each part is bounded as well, so that this cut is the last resort. */
const MAX_LENGTH = 9500;

/** Joins the parts that are there into a message. */
export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return clip(parts.filter((part) => part).join('\n\n'), MAX_LENGTH);
}

export function section(heading: string, ...lines: readonly string[]): string {
  return [`${heading}:`, ...lines.map((line) => `  ${line}`)].join('\n');
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function badArgument(word: string, wanted: string, value: unknown, example: string): MisuseError {
  return new MisuseError(
    'BAD_ARGUMENT',
    paragraphs(`${word} takes ${wanted}, but got ${print(value)}.`, section('For example', example)),
  );
}

export function notAMock(word: string, value: unknown): MisuseError {
  const last = lastCall();
  const isResult = last?.access === 'call' && last.result === value;
  const wasRestored = isObject(value) && state.restored.has(value);
  return new MisuseError(
    'NOT_A_MOCK',
    paragraphs(
      `${word} takes a mock or a spy, but got ${print(value)}.`,
      (isResult || isPromise(value)) && 'Pass the mock itself, not the result of calling it.',
      wasRestored && 'It was a spy, but has been restored, or its session has ended.',
      section('For example', 'const mailer = mock<Mailer>();', EXAMPLES[word] ?? `${word}(mailer);`),
    ),
  );
}

const EXAMPLES: Readonly<Record<string, string>> = {
  then: 'then(mailer).should().send(any());',
  verify: 'verify(mailer).send(any());',
  given: 'willReturn(true).given(mailer).send(any());',
  when: 'doReturn(true).when(mailer).send(any());',
  printInvocations: 'mockingDetails(mailer).printInvocations();',
  getCall: 'getCall(mailer.send, 0);',
  received: "expect(mailer).to.have.received('send', any());",
  interactions: 'expect(mailer).not.to.have.interactions;',
  unverifiedInteractions: 'expect(mailer).not.to.have.unverifiedInteractions;',
  calledBefore: 'expect(users.save).to.have.been.calledBefore(mailer.send);',
  calledAfter: 'expect(users.save).to.have.been.calledAfter(mailer.send);',
  calledImmediatelyBefore: 'expect(users.save).to.have.been.calledImmediatelyBefore(mailer.send);',
  calledImmediatelyAfter: 'expect(users.save).to.have.been.calledImmediatelyAfter(mailer.send);',
};

export function unknownOption(word: string, key: string, known: readonly string[]): MisuseError {
  const nearest = nearestWord(key, known);
  return new MisuseError(
    'UNKNOWN_OPTION',
    paragraphs(
      `${word} has no option ${print(key)}.${nearest ? ` Did you mean '${nearest}'?` : ''}`,
      section('Its options are', known.join(', ')),
      !nearest &&
        known.includes('values') &&
        section('Data properties go under values', `mock<User>({ values: { ${clip(key, 40)}: … } })`),
    ),
  );
}

/** The known word that is a slip of the finger away, if there is one. */
export function nearestWord(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, 40).toLowerCase();
  const ranked = known
    .map((candidate) => ({ candidate, edits: editDistance(typed, candidate.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  return ranked.find(
    ({ candidate, edits }) =>
      edits <= min(3, typed.length / 2) || (typed.length > 3 && candidate.toLowerCase().startsWith(typed)),
  )?.candidate;
}

function editDistance(from: string, to: string): number {
  let row = [...Array<unknown>(to.length + 1).keys()];
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++)
      next.push(min((row[j] ?? 0) + (from[i] === to[j] ? 0 : 1), (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    row = next;
  }
  return row.at(-1) ?? 0;
}
