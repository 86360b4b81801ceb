import { brandOf, isObject, LABEL } from '../brands.js';
import { labelOf, subjectOf } from '../identity.js';
import { create, defineProperty, get, isArray, isView, RealDate } from '../intrinsics.js';
import { ruleOf } from '../matching/rules.js';
import type { Key, Rule } from '../model.js';
import * as shapes from '../shapes.js';

export interface Limits {
  readonly depth: number;
  readonly entries: number;
  readonly text: number;
  /** For the whole sketch. */
  readonly values: number;
}

export interface Style extends Limits {
  /** Turns a description, such as `[Circular]`, into the value that stands in the sketch. */
  readonly label: (text: string) => unknown;
  readonly primitive: (value: unknown) => unknown;
  readonly describe: (rule: Rule) => string;
}

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}… (${text.length - length} more characters)` : text;
}

export function firstDifference(one: string, other: string): number {
  let at = 0;
  while (at < one.length && one.charCodeAt(at) === other.charCodeAt(at)) at++;
  return at;
}

/**
 * A small, harmless likeness of any value: no cycle, throwing getter, proxy or megabyte is left in
 * it. loupe and the runners' diffs have no limit on depth and run getters unguarded, so they get this.
 */
export function sketch(root: unknown, style: Style): unknown {
  const { label } = style;
  let remaining = style.values;

  function visit(read: () => unknown, ancestors: readonly object[]): unknown {
    remaining--;
    try {
      const value = read();
      if (!isObject(value))
        return style.primitive(typeof value === 'string' ? clip(value, style.text) : value);
      const text = ancestors.includes(value) ? '[Circular]' : describe(value, style);
      if (text !== undefined) return label(text);
      if (shapes.isDate(value)) return new RealDate(value.getTime());
      if (ancestors.length < style.depth) return copy(value, [...ancestors, value]);
      return label(`[${shapes.classNameOf(value) ?? 'Object'}]`);
    } catch (error) {
      return label(`[unreadable: ${clip(shapes.isError(error) ? error.message : typeof error, style.text)}]`);
    }
  }

  function take<T>(items: Iterable<T>, size: number, each: (item: T) => void): string | undefined {
    let taken = 0;
    for (const item of items) {
      if (taken >= style.entries || remaining <= 0) return `… ${size - taken} more`;
      each(item);
      taken++;
    }
    return undefined;
  }

  function copy(value: object, ancestors: readonly object[]): unknown {
    const part = (item: unknown): unknown => visit(() => item, ancestors);
    if (shapes.isMap(value)) {
      const map = new Map<unknown, unknown>();
      const rest = take(value, value.size, ([key, item]) => map.set(part(key), part(item)));
      return rest ? map.set(label('…'), label(rest)) : map;
    }
    const items = itemsOf(value);
    if (items) {
      const list: unknown[] = [];
      const rest = take(items, items.length, (item) => list.push(part(item)));
      if (rest) list.push(label(rest));
      if (shapes.isSet(value)) return new Set(list);
      return shapes.classNameOf(value) === 'Array' ? list : put(emptyLike(value), 'items', list);
    }
    const fields = emptyLike(value);
    const keys = fieldsOf(value);
    const rest = take(keys, keys.length, (key) => {
      put(
        fields,
        typeof key === 'string' ? clip(key, style.text) : key,
        visit(() => get(value, key), ancestors),
      );
    });
    return rest ? put(fields, '…', label(rest)) : fields;
  }

  return visit(() => root, []);
}

/** Defines rather than assigns, so that `__proto__` is a key like any other. */
export function put(target: object, key: PropertyKey, value: unknown): object {
  return defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

function describe(value: object, style: Style): string | undefined {
  const subject = subjectOf(value);
  if (subject) return clip(labelOf(subject.double, subject.name), style.text);
  const label = brandOf(value, LABEL);
  if (typeof label === 'string') return label;
  const rule = ruleOf(value);
  if (rule) return style.describe(rule);
  if (typeof value === 'function') return `[Function${value.name ? ` ${clip(value.name, style.text)}` : ''}]`;
  const tag = shapes.tagOf(value);
  const text = (): string => clip((value as URL).toString(), style.text);
  if (tag === 'RegExp') return text();
  if (/^(?:URL|URLSearchParams|String|Number|Boolean|BigInt|Temporal\..*)$/.test(tag))
    return `${tag}(${text()})`;
  return tag === 'Promise' || shapes.isIterator(value) ? `[${tag}]` : undefined;
}

function itemsOf(value: object): readonly unknown[] | undefined {
  if (isArray(value) || (isView(value) && 'length' in value)) return value as unknown[];
  if (shapes.tagOf(value) === 'ArrayBuffer')
    return new Uint8Array(value as ArrayBuffer) as unknown as unknown[];
  return /^(?:Set|Headers|FormData)$/.test(shapes.tagOf(value))
    ? [...(value as Iterable<unknown>)]
    : undefined;
}

function fieldsOf(value: object): Key[] {
  if (shapes.isError(value)) return [...new Set(['message', ...shapes.enumerableKeys(value)])];
  return shapes.gettersOfHiddenState(value) ?? shapes.enumerableKeys(value);
}

/** Printers show the class's name; none of its methods or getters comes along. */
function emptyLike(value: object): object {
  const name = shapes.isPlainObject(value) ? undefined : shapes.classNameOf(value);
  if (name === undefined) return {};
  const prototype = defineProperty({}, 'constructor', { value: { name } });
  return create(prototype) as object;
}
