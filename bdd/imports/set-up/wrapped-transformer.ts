import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export interface Options {
  readonly config?: { readonly rootDir?: string };
  readonly configString: string;
  readonly instrument: boolean;
  readonly collectCoverage?: boolean;
  readonly coverageProvider?: string;
  readonly transformerConfig?: object;
}

export interface Output {
  readonly code: string;
}

type Step<T> = (source: string, file: string, options: Options) => T;

export interface Transformer {
  readonly canInstrument?: boolean | undefined;
  readonly process?: Step<Output>;
  readonly processAsync?: Step<Promise<Output>>;
  readonly getCacheKey?: Step<string>;
  readonly getCacheKeyAsync?: Step<Promise<string>>;
  readonly createTransformer?: (config: object) => Transformer | Promise<Transformer>;
}

export interface Wrapped {
  readonly name: string;
  /** The transformer that the name stands for in the project that these options are of. */
  in(options: Options): Transformer;
  latest(): Transformer | undefined;
}

const require = createRequire(import.meta.url);
const EXAMPLE = "['givenly/jest-transform', { transformer: 'ts-jest' }]";

/**
 * Jest tells a transformer of `rootDir` only with the first file, when it is too late to wait for anything.
 * So what the name stands for in the working directory is loaded now, and another only if `rootDir` gives another.
 */
export function wrappedTransformer(name: unknown, config: object): Wrapped | Promise<Wrapped> {
  if (typeof name !== 'string')
    throw new Error(`givenly/jest-transform wants the name or the path of a transformer, as in ${EXAMPLE}`);
  let path = pathOf(name, process.cwd());
  let rootDir: string | undefined;
  const wrap = (transformer: Transformer | undefined): Wrapped => ({
    name,
    latest: () => transformer,
    in({ config: { rootDir: root = process.cwd() } = {} }): Transformer {
      if (root === rootDir && transformer) return transformer;
      const found = pathOf(name, root) ?? path;
      if (!found)
        throw new Error(
          `givenly/jest-transform cannot find the transformer '${name}'. Install it, or name another: ${EXAMPLE}`,
        );
      const loaded = (found === path && transformer) || load(found, config);
      if (loaded instanceof Promise)
        throw new Error(
          `givenly/jest-transform must wait for '${name}', and can do so only if it is found from the working directory. Give its absolute path: { transformer: ${JSON.stringify(found)} }`,
        );
      [path, rootDir, transformer] = [found, root, loaded];
      return loaded;
    },
  });
  const first = path === undefined ? undefined : load(path, config);
  return first instanceof Promise ? first.then(wrap) : wrap(first);
}

/** From the project, or else from Jest, which brings babel-jest. */
function pathOf(name: string, rootDir: string): string | undefined {
  const id = name.startsWith('<rootDir>') ? join(rootDir, name.slice('<rootDir>'.length)) : name;
  const project = join(rootDir, 'package.json');
  const resolveFrom = (path: string, next: string): string => createRequire(path).resolve(next);
  const places = [
    (): string => project,
    (): string => import.meta.url,
    (): string => ['jest', '@jest/core', 'jest-config'].reduce(resolveFrom, project),
  ];
  for (const place of id.startsWith('.') ? places.slice(0, 1) : places) {
    try {
      return resolveFrom(place(), id);
    } catch {
      continue;
    }
  }
  return undefined;
}

function load(path: string, config: object): Transformer | Promise<Transformer> {
  const create = (module: Transformer & { default?: Transformer }): Transformer | Promise<Transformer> => {
    const exported = module.default ?? module;
    return exported.createTransformer?.(config) ?? exported;
  };
  let module: Transformer;
  try {
    module = require(path) as Transformer;
  } catch (error) {
    if (!/^ERR_REQUIRE_(?:ESM|ASYNC_MODULE)$/.test(String((error as { code?: string }).code))) throw error;
    return import(pathToFileURL(path).href).then(create);
  }
  return create(module);
}
