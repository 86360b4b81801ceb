import { allDescriptors } from '../language/reflection.js';
import { accessorText, nearestWord, paragraphs, section } from '../language/text.js';
import type { Key } from '../language/types.js';
import type { Access } from '../model/call.js';
import type { Double } from '../model/double.js';
import { MisuseError } from '../model/errors.js';
import type { Subject } from '../model/identity.js';
import { foreignCheck } from './foreign-checks.js';
import { print, printError } from './print.js';

export function cannotInstrument(reason: string, advice: string, ...examples: string[]): MisuseError {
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

export const IMPORT_SET_UPS = [
  'require: givenly/modules   # mocha, in .mocharc.yml',
  'node --import givenly/modules --test   # node:test',
  "plugins: [givenly()]   // Vitest, with import givenly from 'givenly/vite'",
  "transform: { '\\\\.[jt]sx?$': 'givenly/jest-transform' }   // Jest with Babel",
  "transform: { '\\\\.tsx?$': ['givenly/jest-transform', { transformer: 'ts-jest' }] }   // Jest with ts-jest",
];

export function moduleNamespace(word: string): MisuseError {
  return cannotInstrument(
    `${word} cannot change an ES module namespace without the set-up for imports: its exports are read-only.`,
    "Use the module's default export if that is an ordinary object, or add your runner's line",
    ...IMPORT_SET_UPS,
  );
}

export function frozenTarget(word: string): MisuseError {
  return cannotInstrument(
    `${word} cannot change this object: it is frozen or sealed, or the property is read-only.`,
    'Inject a mock in its place',
    'const clock = mock<typeof Clock>();',
  );
}

/** Such as `process.exitCode` on Node 20, and `location.assign`. */
export function guardedProperty(word: string, name: string): MisuseError {
  return cannotInstrument(
    `${word} cannot change ${name}: its object does not let that property be redefined.`,
    'Set it and put it back yourself if it can be assigned, or hand the code a mock of the object',
    'const location = mock<Location>();',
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

export function notAMember({ name, callable, isWhole, double }: Subject, key: Key): MisuseError {
  const foreign = callable && foreignCheck(key);
  if (foreign) return foreign;
  const reason = `${name}${accessorText(key)} is not a method or an accessor that givenly can see.`;
  if (!isWhole && callable?.shape === 'accessor' && double.kind !== 'mock')
    return cannotInstrument(
      reason,
      `${name} gives an object of its own, so change and check that`,
      `mockMethod(${name}, ${print(key)});`,
      `then(${name}).should()${accessorText(key)}(any());`,
    );
  if (callable && isWhole && double.kind === 'spy')
    return cannotInstrument(
      reason,
      `spy(${name}) watches only the function itself. For what it holds, write`,
      `mockMethod(${name}, ${print(key)});`,
      `mockStatic(${name});`,
    );
  const statics = callable?.patch && callable.child ? (callable.real?.value as object) : undefined;
  if (callable && !statics)
    return cannotInstrument(
      reason,
      `${name} is a function, so call it. To go on through a property, give the mock RETURNS_DEEP_STUBS`,
      `then(${name}).should()(any());`,
    );
  const holder = statics ?? double.self;
  const nearest = nearestWord(
    String(key),
    [...allDescriptors(holder).keys()].map(String).filter((other) => other !== key),
  );
  return cannotInstrument(
    `${reason}${nearest && !(key in holder) ? ` Did you mean '${nearest}'?` : ''}`,
    'A method that is not mocked yet, and a data field, are changed with',
    `mockMethod(${name}, ${print(key)});`,
    `mockValue(${name}, ${print(key)}, …);`,
  );
}

export function fixedMember(name: string): MisuseError {
  return cannotInstrument(
    `${name} cannot be replaced, so its calls run the real code unseen: the property is neither writable nor configurable, as compilers make a module's exports.`,
    'With the set-up for imports, and a module that it reaches, write',
    `mockImport(${name});`,
  );
}

const NOT_KEPT = {
  'process.env': ['process.env keeps only strings', "mockValue(process.env, 'TOKEN', 'secret');"],
  Storage: ['a Storage keeps only strings', "mockMethod(Storage.prototype, 'getItem');"],
  other: [
    'this object does not keep what is defined on it',
    "mockMethod(Object.getPrototypeOf(object), 'method');",
  ],
} as const;

export function keepsNothing(word: string, kind: keyof typeof NOT_KEPT): MisuseError {
  const [reason, example] = NOT_KEPT[kind];
  return cannotInstrument(`${word} cannot work here: ${reason}.`, 'Write', example);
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
