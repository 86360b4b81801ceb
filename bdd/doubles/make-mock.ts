import { createFunctionMock } from '../../src/doubles/deep-function.js';
import { prepare } from '../../src/doubles/double.js';
import { checkMayBeMocked } from '../../src/doubles/forbidden.js';
import { addValues } from '../../src/doubles/members.js';
import { createObjectMock } from '../../src/doubles/object-mock.js';
import { runConstructor } from '../../src/doubles/partial-mock.js';
import { isObject } from '../../src/language/reflection.js';
import type { AnyFunction, Class } from '../../src/language/types.js';
import type { Double } from '../../src/model/double.js';
import { notAClass } from './messages.js';
import { instanceName } from '../../src/doubles/names.js';
import { DOUBLE_OPTIONS, MOCK_OPTIONS, readOptions, settingsFrom, type AllOptions } from './options.js';

export function makeMock(first: unknown, second: unknown): object {
  const type = typeof first === 'function' ? first : undefined;
  if (!type && second !== undefined) throw notAClass('mock', first);
  const options = readOptions('mock', type ? second : first, MOCK_OPTIONS);
  const double = type ? mockClass(type, options) : mockInterface(options);
  if (options.values) addValues(double, options.values);
  return prepare(double, options.stubbing);
}

function mockInterface(options: AllOptions): Double {
  if (options.useConstructor) throw notAClass('useConstructor', undefined);
  return createObjectMock(options.name ?? 'mock', settingsFrom(options));
}

function mockClass(type: Class, options: AllOptions): Double {
  const prototype: unknown = type.prototype;
  if (!isObject(prototype)) throw notAClass('mock', type);
  checkMayBeMocked(prototype);
  const double = createObjectMock(options.name ?? instanceName(type.name, 'mock'), settingsFrom(options), {
    prototype,
  });
  if (options.useConstructor) runConstructor(double, type as AnyFunction, options.useConstructor);
  return double;
}

export function makeFunctionMock(nameOrOptions: unknown): object {
  const options = readOptions('mockFn', nameOrOptions, DOUBLE_OPTIONS);
  return prepare(createFunctionMock(options.name ?? 'mockFn', settingsFrom(options)), options.stubbing);
}
