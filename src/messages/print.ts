import { inspect } from 'loupe';
import { is } from '../language/intrinsics.js';
import { isError } from '../language/reflection.js';
import { CHAI_INSPECT } from '../language/symbols.js';
import { clip } from '../language/text.js';
import type { Rule } from '../matching/rules.js';
import { during } from '../model/activity.js';
import { preview, type Style } from './preview.js';

const label = (text: string): unknown => ({ [CHAI_INSPECT]: (): string => text || ' ' });

const ONE_LINE: Style = {
  depth: 5,
  entries: 12,
  text: 120,
  values: 60,
  label,
  describe,
  // loupe leaves backslashes as they are, which makes '\\n' look like '\n', and it signs zero.
  primitive: (value) =>
    typeof value === 'string' ? value.replaceAll('\\', '\\\\') : is(value, 0) ? label('0') : value,
};

export function describe(rule: Rule): string {
  return clip(rule.sample === undefined ? rule.describe() : `${rule.describe()} ${print(rule.sample)}`, 600);
}

/** Any value as one line of bounded length. */
export function print(value: unknown, length = 400): string {
  return during('printing', () => {
    try {
      return clip(inspect(preview(value, ONE_LINE)), length);
    } catch {
      // loupe needs JSON.stringify for odd keys and dates, and another library may have stubbed it.
      return `[${typeof value}]`;
    }
  });
}

export function printAll(values: readonly unknown[], length = 400): string {
  const shown = values.slice(0, 20).map((value) => print(value, length));
  return clip(
    [...shown, ...(values.length > 20 ? [`… ${values.length - 20} more`] : [])].join(', '),
    length + 200,
  );
}

export function printError(error: unknown): string {
  return isError(error) ? clip(`${error.name}: ${error.message}`, 400) : print(error);
}
