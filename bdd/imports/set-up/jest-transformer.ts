import { hash } from 'node:crypto';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { rewriteIfParsed } from './rewrite.js';

interface Options {
  readonly configString: string;
  readonly instrument: boolean;
}

interface Output {
  readonly code: string;
}

type Step<T> = (source: string, file: string, options: Options) => T;

interface Transformer {
  readonly canInstrument?: boolean | undefined;
  readonly process: Step<Output>;
  readonly processAsync?: Step<Promise<Output>>;
  readonly getCacheKey?: Step<string>;
  readonly createTransformer?: (config: object) => Transformer;
}

/** The number goes up when the rewrite changes. */
const CACHE_KEY = 'givenly 1';

/**
 * What Jest calls. It runs the transformer that the config names, with the rest of the config as its own, and rewrites what that gives.
 *
 * @example
 * ```js
 * module.exports = createTransformer({ transformer: 'ts-jest' });
 * ```
 */
export function createTransformer({
  transformer = 'babel-jest',
  ...config
}: { transformer?: string } = {}): object {
  const loaded = loadTransformer(transformer);
  const inner = loaded.createTransformer?.(config) ?? loaded;
  const asInner = (options: Options): Options => ({ ...options, transformerConfig: config }) as Options;
  const rewritten = (output: Output, file: string): Output => ({
    ...output,
    code: rewriteIfParsed(output.code, file),
  });
  const outer: Transformer = {
    canInstrument: inner.canInstrument,
    process: (source, file, options) => rewritten(inner.process(source, file, asInner(options)), file),
    processAsync: async (source, file, options) =>
      rewritten(
        (await inner.processAsync?.(source, file, asInner(options))) ??
          inner.process(source, file, asInner(options)),
        file,
      ),
    getCacheKey(source, file, options) {
      const key =
        inner.getCacheKey?.(source, file, asInner(options)) ??
        [source, file, options.configString, options.instrument].join();
      return hash('sha1', CACHE_KEY + key);
    },
  };
  return outer;
}

/** From the project, or else from Jest, which brings babel-jest. */
function loadTransformer(name: string): Transformer {
  const require = createRequire(import.meta.url);
  const resolveFrom = (path: string, id: string): string => createRequire(path).resolve(id);
  const places = [
    (): string => resolveFrom(join(process.cwd(), 'package.json'), name),
    (): string => require.resolve(name),
    (): string =>
      resolveFrom(
        ['jest', '@jest/core', 'jest-config'].reduce(resolveFrom, join(process.cwd(), 'package.json')),
        name,
      ),
  ];
  for (const place of places) {
    let path: string;
    try {
      path = place();
    } catch {
      continue;
    }
    const loaded = require(path) as Transformer & { default?: Transformer };
    return loaded.default ?? loaded;
  }
  throw new Error(
    `givenly/jest-transform cannot find the transformer '${name}'. Install it, or name another: ['givenly/jest-transform', { transformer: 'ts-jest' }]`,
  );
}

/**
 * The Jest transformer that lets `mockImport` work. It wraps yours: `babel-jest` unless `transformer` names another.
 *
 * @example
 * ```js
 * transform: { '\\.ts$': ['givenly/jest-transform', { transformer: 'ts-jest' }] }
 * ```
 */
export const jestTransformer: { createTransformer(config?: { transformer?: string }): object } = {
  createTransformer,
};
