import { nearestWord, paragraphs, plural, section } from '../../src/language/text.js';
import { print } from '../../src/messages/print.js';
import { MisuseError } from '../../src/model/errors.js';

function injection(reason: string, advice: string, ...examples: string[]): MisuseError {
  return new MisuseError('INJECTION', paragraphs(reason, section(advice, ...examples)));
}

const names = (keys: readonly PropertyKey[]): string => keys.map((key) => print(key)).join(', ');

export function mockUsedAsPrimitive(className: string, name: string, override: string): MisuseError {
  return injection(
    `${name} is a mock, but ${className} uses it as a string or a number.`,
    'Give the value',
    `injectMocks(${className}, { ${override} })`,
  );
}

export function dependenciesListed(className: string, override: string): MisuseError {
  return injection(
    `The constructor of ${className} copies its argument's keys, which a mock cannot know, so every dependency would be undefined.`,
    'Name them',
    `injectMocks(${className}, { ${override} })`,
  );
}

export function namedOverrideMisplaced(className: string, key: string): MisuseError {
  return injection(
    `The override ${print(key)} is not a position. Names are for a constructor that takes one object of dependencies, and do not mix with position 0.`,
    'Give overrides by position',
    `injectMocks(${className}, { 1: 'https://example.test' })`,
  );
}

export function notAField(decorator: string): MisuseError {
  return injection(
    `@${decorator}() is for instance fields.`,
    'Anywhere else, call the functions',
    'users = mock<UserRepository>();',
    'cart = spy(new Cart());',
    'saved = captor<User>();',
    'service = new SignUp(this.users);   // or injectMocks(SignUp)',
  );
}

export function fieldAlreadySet(decorator: string, field: PropertyKey): MisuseError {
  return injection(
    `The field ${print(field)} has a value of its own, which @${decorator}() would replace.`,
    'Leave the value out',
    `@${decorator}(…) ${String(field)}!: …;`,
  );
}

export function nothingToSpyOn(field: PropertyKey): MisuseError {
  return injection(
    `@Spy() has nothing to spy on in the field ${print(field)}.`,
    'Give it the real object',
    `@Spy(() => new Cart()) ${String(field)}!: Cart;`,
  );
}

export function fieldNotReady(className: string, field: string, earlier: readonly string[]): MisuseError {
  const nearest = nearestWord(field, earlier);
  return injection(
    `@InjectMocks(${className}) needs the field ${print(field)}, which is not set at that point.${nearest ? ` Did you mean '${nearest}'?` : ''}`,
    'Declare it above the subject',
    `@Mock() ${nearest ?? field}!: …;`,
  );
}

export function missingArguments(className: string, wanted: number, given: readonly string[]): MisuseError {
  return injection(
    `The constructor of ${className} takes ${plural(wanted, 'parameter')}, but @InjectMocks names ${plural(given.length, 'field')}, so parameter ${given.length + 1} would be undefined.`,
    'Name a field for each, in order',
    `@InjectMocks(${className}, ${[...given.map((name) => print(name)), "'…'"].join(', ')})`,
  );
}

export function nothingTakes(className: string, fields: readonly PropertyKey[]): MisuseError {
  return injection(
    `Nothing in ${className} takes ${names(fields)}.`,
    'Remove what it no longer needs. If it does take it, build the subject yourself',
    `subject = new ${className}(this.users, …);`,
  );
}

export function missingProperties(className: string, keys: readonly PropertyKey[]): MisuseError {
  return injection(
    `${className} is left with ${names(keys)} undefined, as the fixture has no such field above the subject.`,
    'Add a field of that name. To leave the property empty, say so',
    `@Mock() ${String(keys[0])}!: …;`,
    `${String(keys[0])} = undefined;`,
  );
}

export function decoratorNotCalled(decorator: string): MisuseError {
  return injection(`@${decorator} needs its brackets.`, 'Write', `@${decorator}(…) field!: …;`);
}
