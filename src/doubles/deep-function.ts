import { defaultReplyOf } from '../calls/unstubbed.js';
import type { Double, Settings } from '../model/double.js';
import { createDouble } from './double.js';
import { asFunction } from './function-mock.js';
import { createCallableMock } from './object-mock.js';

/** With deep stubs, a function mock has members too, as `knex` does. */
export function createFunctionMock(name: string, settings: Settings): Double {
  if (!defaultReplyOf({ settings })?.nests) return asFunction(createDouble(name, 'mock', settings));
  const double = createCallableMock(name, settings, {});
  double.isFunction = true;
  return double;
}
