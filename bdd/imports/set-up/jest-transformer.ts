import { isOffLimits, isPackage, MODULE_LIST } from '../protocol.js';
import { hash, OWN_FOLDER } from './built-ins.js';
import { planFor } from './plan.js';
import { isRewritten, NEW_LIST, rewrite } from './rewrite.js';
import {
  wrappedTransformer,
  type Options,
  type Output,
  type Transformer,
  type Wrapped,
} from './wrapped-transformer.js';

/** The number goes up when the rewrite changes. */
const CACHE_KEY = `givenly 4 ${OWN_FOLDER}`;

/**
 * What Jest calls. It runs the transformer that the config names, with the rest of the config as its own, and rewrites what that gives.
 * `transformer` is what would stand in Jest's `transform`: a name or a path, alone or in a pair with its options.
 * If that transformer is made asynchronously, this gives a promise, which Jest awaits.
 *
 * @example
 * ```js
 * module.exports = createTransformer({ transformer: 'ts-jest' });
 * ```
 */
export function createTransformer({
  transformer = 'babel-jest',
  ...rest
}: { transformer?: string | [string, object?] } = {}): object {
  const [name, own] = Array.isArray(transformer) ? transformer : [transformer];
  const config = { ...own, ...rest };
  const wrapped = wrappedTransformer(name, config);
  return wrapped instanceof Promise
    ? wrapped.then((ready) => around(ready, config))
    : around(wrapped, config);
}

function around(wrapped: Wrapped, config: object): Transformer {
  const asInner = (options: Options): Options => ({ ...options, transformerConfig: config });
  const keyOf = (key: string | undefined, source: string, file: string, options: Options): string =>
    hash(
      'sha1',
      [
        CACHE_KEY,
        file,
        isCoveredByV8(options),
        key ?? [source, options.configString, options.instrument],
      ].join(),
    );
  return {
    get canInstrument() {
      return wrapped.latest()?.canInstrument;
    },
    process(source, file, options) {
      const inner = wrapped.in(options);
      if (!inner.process)
        throw new Error(
          `${wrapped.name} has only processAsync, so it cannot transform ${file}, which is required.`,
        );
      return rewritten(inner.process(source, file, asInner(options)), file, options);
    },
    async processAsync(source, file, options) {
      const inner = wrapped.in(options);
      const output = await inner[inner.processAsync ? 'processAsync' : 'process']?.(
        source,
        file,
        asInner(options),
      );
      return rewritten(output as Output, file, options);
    },
    getCacheKey: (source, file, options) =>
      keyOf(wrapped.in(options).getCacheKey?.(source, file, asInner(options)), source, file, options),
    async getCacheKeyAsync(source, file, options) {
      const inner = wrapped.in(options);
      const key = await inner[inner.getCacheKeyAsync ? 'getCacheKeyAsync' : 'getCacheKey']?.(
        source,
        file,
        asInner(options),
      );
      return keyOf(key, source, file, options);
    },
  };
}

/** What is not JavaScript, or not an output at all, is left for Jest to complain of. */
function rewritten(output: Output, file: string, options: Options): Output {
  try {
    if (isOffLimits(file, [OWN_FOLDER]) || isRewritten(output.code)) return output;
    const plan = planFor(output.code, { isPackage: isPackage(file) });
    const code = rewrite(output.code, file, plan, {
      before: `${NEW_LIST}.toolFolders=${JSON.stringify([OWN_FOLDER])};`,
      list: `globalThis.${MODULE_LIST}`,
      fields: plan.isEsModule ? 'copiedBy:"Jest"' : undefined,
      isHidden: isCoveredByV8(options),
    });
    return { ...output, code };
  } catch {
    return output;
  }
}

function isCoveredByV8({ collectCoverage, coverageProvider }: Options): boolean {
  return collectCoverage === true && coverageProvider === 'v8';
}

/**
 * The Jest transformer that lets `mockImport` work. It wraps yours: `babel-jest` unless `transformer` names another.
 *
 * @example
 * ```js
 * transform: { '\\.[jt]sx?$': ['givenly/jest-transform', { transformer: 'ts-jest' }] }
 * ```
 */
export const jestTransformer: {
  createTransformer(config?: { transformer?: string | [string, object?] }): object;
} = { createTransformer };
