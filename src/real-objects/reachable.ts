import { isForeignDouble } from '../doubles/foreign.js';
import { isHostInternal } from '../doubles/probes.js';
import { get, getOwnPropertyDescriptor, hasOwn, isArray, isView, ownKeys } from '../language/intrinsics.js';
import { attempt, isClass, isObject, lineageOf } from '../language/reflection.js';
import { accessorText } from '../language/text.js';
import type { AnyFunction, Key } from '../language/types.js';
import { endlessModule } from '../messages/misuse-of-real-objects.js';
import { memberOf, realFunctionOf } from '../model/identity.js';
import { nodeModuleName } from './changes.js';
import { isForbidden } from './instances.js';
import { realDescriptorOf } from './patches.js';
import { classOf, Runtime } from './runtime.js';
import { isMadeDouble } from './stand-ins.js';
import { STACK_HOOKS } from './statics.js';

/** An object or a function that `mockModule` has reached. */
export interface Reached {
  readonly holder: object;
  readonly name: string;
  /** The first way to it that was found, which is a shortest one. */
  readonly from: { readonly parent: Reached; readonly key: Key } | undefined;
  readonly isPrototype: boolean;
  readonly functions: Map<Key, AnyFunction>;
  /** Whether a getter lies on the way to it. */
  readonly isComputed: boolean;
  hasRuntimeFunctions: boolean;
}

/** Getters can make objects for ever. */
const MOST_COMPUTED = 50_000;

/** What `instanceof`, printing, stacks and `util.promisify` run on, and what every function has. */
const MACHINERY = new Set<Key>([
  ...STACK_HOOKS,
  'constructor',
  Symbol.hasInstance,
  Symbol.species,
  Symbol.toPrimitive,
  Symbol.for('nodejs.util.inspect.custom'),
  Symbol.for('nodejs.util.promisify.custom'),
]);

/** All that leads to a function from `root`, nearest first. It only reads, so that a lazy getter never sees a mock. */
export function reachableFrom(root: object, name: string): Reached[] {
  const all = new Survey(root, name).run();
  const fruitful = new Set<Reached | undefined>();
  for (const reached of all.toReversed())
    if (reached.functions.size > 0 || fruitful.has(reached)) fruitful.add(reached).add(reached.from?.parent);
  return all.filter((reached) => fruitful.has(reached));
}

class Survey {
  private readonly runtime = new Runtime();
  private readonly found = new Map<object, Reached>();
  /** Set if the root is one of Node's modules, or its namespace: then that module's functions are meant. */
  private readonly nodeModule: string | undefined;
  private computed = 0;

  constructor(
    root: object,
    private readonly name: string,
  ) {
    const exported = attempt((): unknown => get(root, 'default'))?.value;
    this.nodeModule = nodeModuleName(root) ?? (isObject(exported) ? nodeModuleName(exported) : undefined);
    if (typeof root !== 'function' || !this.isRuntimeClass(root)) this.add(root, name, undefined, false);
  }

  run(): Reached[] {
    // A Map's iterator takes in what is added on the way.
    for (const reached of this.found.values()) {
      // A proxy may refuse to be looked into.
      attempt(() => this.visit(reached));
      if (this.computed > MOST_COMPUTED) throw endlessModule(this.name, MOST_COMPUTED);
    }
    return [...this.found.values()];
  }

  private add(holder: object, name: string, from: Reached['from'], isComputed: boolean): void {
    const isPrototype = from ? from.key === 'prototype' : classOf(holder) !== undefined;
    const functions = new Map<Key, AnyFunction>();
    this.found.set(holder, {
      holder,
      name,
      from,
      isPrototype,
      functions,
      isComputed,
      hasRuntimeFunctions: false,
    });
    if (isComputed) this.computed++;
  }

  private visit(reached: Reached): void {
    const { holder } = reached;
    for (const key of this.keysOf(holder)) {
      const descriptor = realDescriptorOf(holder, key) ?? {};
      const isOwn = hasOwn(holder, key);
      // Compilers hand out exports through such getters. A class's getter is code, which must not run.
      const isExport = descriptor.get !== undefined && descriptor.enumerable && isOwn && !reached.isPrototype;
      const read = (): unknown => realFunctionOf(attempt((): unknown => get(holder, key))?.value);
      const value: unknown = isExport ? read() : descriptor.value;
      if (!isObject(value) || !attempt(() => this.isCode(value))?.value) continue;
      if (typeof value === 'function' && key !== 'prototype') {
        reached.functions.set(key, value as AnyFunction);
        reached.hasRuntimeFunctions ||= this.nodeModule !== undefined || this.runtime.owns(value);
      }
      if (!isOwn || this.found.has(value) || !this.leadsOn(holder, key, value)) continue;
      if (isExport && read() !== value) continue;
      const name =
        reached.from || typeof holder === 'function' ? reached.name + accessorText(key) : String(key);
      this.add(value, name, { parent: reached, key }, reached.isComputed || isExport === true);
    }
  }

  /** Own and inherited keys. An error must go on printing, and a class has no use for the statics of the runtime's. */
  private keysOf(holder: object): Set<Key> {
    const links = lineageOf(holder).filter(
      (link) =>
        link === holder ||
        (typeof link === 'function'
          ? !this.runtime.owns(link)
          : get(classOf(link) ?? {}, 'name') !== 'Error'),
    );
    return new Set(links.flatMap(ownKeys).filter((key) => !MACHINERY.has(key) && !isHostInternal(key)));
  }

  private isCode(value: object): boolean {
    if (isMadeDouble(value) || memberOf(value) || isArray(value) || isView(value) || isForbidden(value))
      return false;
    return this.nodeModule !== undefined || !this.isRuntimeClass(value);
  }

  private isRuntimeClass(value: object): boolean {
    return isClass(value) && /^[A-Z]/.test(String(value.name)) && this.runtime.owns(value);
  }

  private leadsOn(holder: object, key: Key, value: object): boolean {
    // Symbols and underscores mark an object's insides, such as the listeners of an emitter.
    const isInside = typeof key === 'symbol' || (key.startsWith('_') && typeof value !== 'function');
    if (isInside || isForeignDouble(value)) return false;
    if (key === 'prototype' && typeof holder === 'function') {
      const isGenerator =
        getOwnPropertyDescriptor(holder, 'prototype')?.writable && Symbol.toStringTag in holder;
      return !isGenerator && !this.runtime.owns(classOf(value) ?? holder) && value !== Object.prototype;
    }
    if (!this.runtime.owns(value)) return true;
    if (this.nodeModule === undefined) return false;
    return typeof value === 'function'
      ? !this.isRuntimeClass(value)
      : `${nodeModuleName(value)}/`.startsWith(`${this.nodeModule}/`);
  }
}
