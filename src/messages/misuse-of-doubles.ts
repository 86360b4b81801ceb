import { accessorText, paragraphs, section } from '../language/text.js';
import type { Key } from '../language/types.js';
import type { Access } from '../model/call.js';
import type { Double } from '../model/double.js';
import { MisuseError } from '../model/errors.js';
import { printError } from './print.js';

function cannotInstrument(reason: string, advice: string, ...examples: string[]): MisuseError {
  return new MisuseError('CANNOT_INSTRUMENT', paragraphs(reason, section(advice, ...examples)));
}

export function constructorThrew(className: string, cause: unknown): MisuseError {
  const message = paragraphs(
    `The constructor of ${className} threw ${printError(cause)}`,
    section(
      'Check the arguments, or leave the option out so that no constructor runs',
      `mock(${className}, { useConstructor: […] })`,
      `mock(${className})`,
    ),
  );
  return new MisuseError('CONSTRUCTOR_THREW', message, { cause });
}

export function moduleNamespace(word: string): MisuseError {
  return cannotInstrument(
    `${word} cannot change an ES module namespace: its exports are read-only, and importers are bound to them directly.`,
    "Inject the dependency, or use the module's default export, which is an ordinary object",
    "import path from 'node:path';",
    'spy(path);',
  );
}

export function frozenTarget(word: string): MisuseError {
  return cannotInstrument(
    `${word} cannot change this object: it is frozen or sealed, or the property is read-only.`,
    'Inject a mock in its place',
    'const clock = mock<typeof Clock>();',
  );
}

export function alreadyInstrumented(word: string, name: string, kind: Double['kind']): MisuseError {
  return cannotInstrument(
    `${word} got ${name}, which is already a ${kind === 'spy' ? 'spy' : 'mock'}.`,
    'Use it as it is, or restore it first. A session restores after each test',
    `restore(${name});`,
  );
}

export function engineDependsOn(word: string, className: string): MisuseError {
  return cannotInstrument(
    `${word} cannot change every ${className}, which givenly itself runs on.`,
    'Spy on the one instance',
    'spy(new Map())',
  );
}

export function notAMember(name: string, key: Key, isFunction: boolean): MisuseError {
  const reason = `${name}${accessorText(key)} is not a method or an accessor that givenly can see.`;
  return isFunction
    ? cannotInstrument(reason, `${name} is a function, so call it`, `then(${name}).should()(any());`)
    : cannotInstrument(
        reason,
        'A data field of a real object is set and checked directly',
        `expect(${name}${accessorText(key)}).to.equal(…);`,
      );
}

export function unobservable(name: string, access: Access): MisuseError {
  const what = { call: 'calls of', get: 'reads of', set: 'writes to' }[access];
  return cannotInstrument(
    `givenly cannot see ${what} ${name}. On a real object it sees calls of methods, and reads and writes of accessors.`,
    'For example',
    'then(player).should().play();',
    "then(player).shouldHaveRead('volume');",
    'then(player).should().volume = 3;',
  );
}
