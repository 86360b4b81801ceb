import { apply, defineProperty, entries, getOwnPropertySymbols, get } from '../../src/language/intrinsics.js';
import { anchor } from '../../src/model/call-sites.js';
import { CALL_MATCHERS, translate } from './native-arguments.js';

// The runners' own matchers still compare, and word their failures. They are only handed lists that they can compare.

type JestMatcher = (this: { isNot?: boolean }, subject: unknown, ...args: unknown[]) => { pass: boolean };

export function extendJestMatchers(all: object): void {
  const matchers = all as Record<string, JestMatcher | undefined>;
  for (const [name, kind] of entries(CALL_MATCHERS)) {
    const original = matchers[name];
    if (!original) continue;
    const extended: JestMatcher = function (subject, ...args) {
      const translated = translate(kind, subject, args, this.isNot === true);
      const result = original.call(this, translated?.subject ?? subject, ...(translated?.args ?? args));
      if (result.pass !== (this.isNot === true)) translated?.conclude();
      return result;
    };
    // Jest marks its own matchers, and starts their errors at the user's line.
    for (const mark of getOwnPropertySymbols(original))
      defineProperty(extended, mark, { value: get(original, mark) });
    matchers[name] = extended;
  }
}

type Method = (this: object, ...args: unknown[]) => unknown;

interface Chai {
  readonly Assertion: { readonly prototype: object };
  readonly util: {
    flag(assertion: object, key: string, ...value: unknown[]): unknown;
    overwriteMethod(owner: object, name: string, wrap: (original: Method) => Method): void;
  };
}

export function extendVitestMatchers({ Assertion: { prototype }, util }: Chai): void {
  for (const [name, kind] of entries(CALL_MATCHERS)) {
    if (!(name in prototype)) continue;
    util.overwriteMethod(
      prototype,
      name,
      (original) =>
        function (...args) {
          const [subject, isNegated] = [util.flag(this, 'object'), util.flag(this, 'negate') === true];
          const translated = translate(kind, subject, args, isNegated);
          try {
            util.flag(this, 'object', translated?.subject ?? subject);
            apply(original, this, translated?.args ?? args);
          } catch (error) {
            anchor(error as Error);
            throw error;
          } finally {
            util.flag(this, 'object', subject);
          }
          translated?.conclude();
        },
    );
  }
}
