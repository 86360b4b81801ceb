import { get, getOwnPropertyDescriptor, hasOwn, host } from '../language/intrinsics.js';
import { attempt, isClass, isIterator, isObject, lineageOf } from '../language/reflection.js';
import { realFunctionOf } from '../model/identity.js';
import { nodeModules } from './changes.js';

const GLOBAL_OBJECTS = ['console', 'Math', 'JSON', 'Reflect', 'Atomics', 'Intl', 'WebAssembly'];

/** Classes of Node's that no module exports, whose instances programs keep. */
const UNEXPORTED = new Set(['Timeout', 'Immediate', 'FileHandle', 'SyncWriteStream']);

/** Tells what belongs to JavaScript, Node or the browser from what belongs to a program. */
export class Runtime {
  private readonly objects = new Set<unknown>([
    host,
    host?.env,
    ...GLOBAL_OBJECTS.map((name): unknown => get(globalThis, name)),
    ...nodeModules().map(([, module]) => module),
  ]);
  private readonly verdicts = new Map<object, boolean>();

  /** One of its functions or objects, the prototype of one of its classes, or a direct instance. */
  owns(value: object): boolean {
    if (value === globalThis || this.objects.has(value)) return true;
    if (typeof value === 'function') return this.ownsFunction(value);
    const type = classOf(value) ?? lineageOf(value).map(classOf).find(isObject);
    return type ? this.ownsFunction(type) : isIterator(value);
  }

  private ownsFunction(fn: object): boolean {
    const verdict = this.verdicts.get(fn) ?? this.isFoundByName(fn);
    this.verdicts.set(fn, verdict);
    return verdict;
  }

  private isFoundByName(fn: object): boolean {
    const name: unknown = getOwnPropertyDescriptor(fn, 'name')?.value;
    if (typeof name !== 'string') return false;
    // Node wraps a class that it has deprecated, and keeps the prototype.
    const isIt = (held: unknown): boolean =>
      held === fn || (isClass(held) && classOf(held.prototype as object) === fn);
    const holdsIt = (home: unknown): boolean =>
      isObject(home) &&
      hasOwn(home, name) &&
      attempt(() => isIt(realFunctionOf(get(home, name))))?.value === true;
    // A program's own globals are enumerable. Under Jest, each realm has a Map of its own.
    const isGlobal =
      getOwnPropertyDescriptor(globalThis, name)?.enumerable === false &&
      (holdsIt(globalThis) || Function.prototype.toString.call(fn).endsWith('{ [native code] }'));
    return isGlobal || UNEXPORTED.has(name) || [...this.objects].some(holdsIt);
  }
}

/** The class whose prototype this is. */
export function classOf(prototype: object): object | undefined {
  const type: unknown = getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return typeof type === 'function' && type.prototype === prototype ? type : undefined;
}
