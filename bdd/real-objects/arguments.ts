import { isObject } from '../../src/language/reflection.js';
import type { Key } from '../../src/language/types.js';
import { badArgument } from '../../src/messages/misuse.js';
import type { Request } from '../../src/real-objects/request.js';
import { hasSettings, settingsFrom, type AllOptions } from '../doubles/options.js';
import type { Answer } from '../stubbing/invocation.js';

export function requestFrom(options: AllOptions, fallbackAnswer?: Answer): Request {
  return {
    name: options.name,
    settings: settingsFrom(options, fallbackAnswer),
    stubbing: options.stubbing,
    hasSettings: hasSettings(options),
  };
}

/** Checks what a word for one property is given first. */
export function readProperty(word: string, holder: unknown, key: unknown, example: string): [object, Key] {
  if (!isObject(holder)) throw badArgument(word, 'the object that holds the property', holder, example);
  if (!['string', 'symbol', 'number'].includes(typeof key))
    throw badArgument(word, "the property's key", key, example);
  return [holder, typeof key === 'symbol' ? key : String(key)];
}
