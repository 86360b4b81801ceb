import { errorKeysOf, fieldsOf, isLive } from '../language/instances.js';
import { create, defineProperty, isArray, isView, RealDate } from '../language/intrinsics.js';
import {
  attempt,
  brandOf,
  classNameOf,
  isDate,
  isError,
  isIterator,
  isMap,
  isObject,
  isPlainObject,
  isRegExp,
  isSet,
  put,
  tagOf,
} from '../language/reflection.js';
import { LABEL } from '../language/symbols.js';
import { clip } from '../language/text.js';
import type { Key } from '../language/types.js';
import { kindsOf, partOf, type Kind } from '../matching/compared-parts.js';
import { read, readGetters } from '../matching/looking.js';
import { bytesOf } from '../matching/parts.js';
import { ruleOf, type Rule } from '../matching/rules.js';
import { doubleOf, labelOf, memberOf, subjectOf } from '../model/identity.js';
import { ownViewOf } from './own-text.js';

export interface Limits {
  readonly depth: number;
  readonly entries: number;
  readonly text: number;
  /** For the whole preview. */
  readonly values: number;
}

export interface Style extends Limits {
  /** Turns a description, such as `[Circular]`, into the value that stands in the preview. */
  readonly label: (text: string) => unknown;
  readonly primitive: (value: unknown) => unknown;
  readonly describe: (rule: Rule) => string;
}

/**
 * A small, harmless likeness of any value: no cycle, throwing getter, proxy or megabyte is left in
 * it. loupe and the runners' diffs have no limit on depth and run getters unguarded, so they get this.
 */
export function preview(root: unknown, style: Style): unknown {
  const { label } = style;
  let remaining = style.values;

  function visit(obtain: () => unknown, ancestors: readonly object[], spent: readonly Kind[] = []): unknown {
    remaining--;
    try {
      const value = obtain();
      if (!isObject(value))
        return style.primitive(typeof value === 'string' ? clip(value, style.text) : value);
      const text = ancestors.includes(value) ? '[Circular]' : describe(value, style);
      if (text !== undefined) return label(text);
      const { kind, part } = comparedPartOf(value, spent) ?? {};
      if (kind && part !== value) {
        if (!isObject(part))
          return label(`${classNameOf(value) ?? 'Object'}(${clip(String(part), style.text)})`);
        if (!isPlainObject(part) && !isArray(part))
          return visit(() => part, [...ancestors, value], [...spent, kind]);
      }
      if ((!kind || part === value) && isDate(value)) return new RealDate(value.getTime());
      const view = kind && part !== value ? (part as object) : ownViewOf(value);
      if (typeof view === 'string') return label(clip(view.replace(/\s*\n\s*/g, ' '), style.text));
      if (ancestors.length < style.depth && !isLive(value) && part !== value)
        return copy(view ?? value, [...ancestors, value], value);
      return label(`[${classNameOf(value) ?? 'Object'}]`);
    } catch (error) {
      return label(`[unreadable: ${clip(isError(error) ? error.message : typeof error, style.text)}]`);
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

  function copy(value: object, ancestors: readonly object[], original: object): unknown {
    const part = (item: unknown): unknown => visit(() => item, ancestors);
    if (isMap(value)) {
      const map = new Map<unknown, unknown>();
      const rest = take(value, value.size, ([key, item]) => map.set(part(key), part(item)));
      return rest ? map.set(label('…'), label(rest)) : map;
    }
    const items = itemsOf(value);
    if (items) {
      const list: unknown[] = [];
      const rest = take(items, items.length, (item) => list.push(part(item)));
      if (rest) list.push(label(rest));
      if (isSet(value)) return new Set(list);
      return classNameOf(original) === 'Array' ? list : put(emptyLike(original), 'items', list);
    }
    const fields = emptyLike(original);
    const getters = readGetters(value);
    const keys = [...new Set([...shownFieldsOf(value), ...getters.keys()])];
    const rest = take(keys, keys.length, (key) => {
      put(
        fields,
        typeof key === 'string' ? clip(key, style.text) : key,
        visit(() => (getters.has(key) ? getters.get(key) : read(value, key)), ancestors),
      );
    });
    return rest ? put(fields, '…', label(rest)) : fields;
  }

  return visit(() => root, []);
}

function describe(value: object, style: Style): string | undefined {
  // An object with only some methods mocked is still itself.
  const subject = (doubleOf(value) ?? memberOf(value)) && subjectOf(value);
  if (subject) return clip(labelOf(subject.double, subject.name), style.text);
  const label = brandOf(value, LABEL);
  if (typeof label === 'string') return label;
  const rule = ruleOf(value);
  if (rule) return style.describe(rule);
  if (typeof value === 'function') return `[Function${value.name ? ` ${clip(value.name, style.text)}` : ''}]`;
  const tag = tagOf(value);
  if (isRegExp(value)) return clip(value.toString(), style.text);
  return tag === 'Promise' || isIterator(value) ? `[${tag}]` : undefined;
}

function itemsOf(value: object): readonly unknown[] | undefined {
  if (isArray(value) || (isView(value) && 'length' in value)) return value as unknown[];
  const bytes = bytesOf(value);
  if (bytes) return bytes as unknown as unknown[];
  return /^(?:Set|Headers|FormData)$/.test(tagOf(value)) ? [...(value as Iterable<unknown>)] : undefined;
}

/** An instance prints as the part that it compares by. If that cannot be had, it prints as it would without. */
function comparedPartOf(value: object, spent: readonly Kind[]): { kind: Kind; part: unknown } | undefined {
  const [kind] = isPlainObject(value) ? [] : kindsOf(value, spent);
  const part = kind && attempt(() => partOf(kind, value))?.value;
  return kind && part !== undefined ? { kind, part } : undefined;
}

function shownFieldsOf(value: object): Key[] {
  if (isPlainObject(value)) return fieldsOf(value);
  // An instance's symbols are its insides.
  const fields = fieldsOf(value).filter((key) => typeof key === 'string');
  return [...(isError(value) ? errorKeysOf(value) : []), ...fields];
}

/** Printers show the class's name; none of its methods or getters comes along. */
function emptyLike(value: object): object {
  const name = isPlainObject(value) ? undefined : classNameOf(value);
  if (name === undefined) return {};
  const prototype = defineProperty({}, 'constructor', { value: { name } });
  return create(prototype) as object;
}
