import { fileURLToPath } from 'node:url';
import type { Program } from 'acorn';
import { DEFAULT, parseEither, planFor } from './bindings.js';
import { isRewritten, rewrite } from './rewrite.js';
import { bindPackageDefaults, mapOfNewFirstLine, takeDefaultExpression } from './vite-defaults.js';

/**
 * What `givenly/vite` gives.
 *
 * @example
 * ```ts
 * const plugin: GivenlyPlugin = givenly();
 * ```
 */
export interface GivenlyPlugin {
  readonly name: string;
  readonly enforce: 'post';
}

/**
 * The Vite plugin that lets `mockImport` work under Vitest. It does nothing in a build or a dev server.
 *
 * @example
 * ```ts
 * export default defineConfig({ plugins: [givenly()], test: { setupFiles: ['givenly/vitest'] } });
 * ```
 */
export function givenly(): GivenlyPlugin {
  const setUp = fileURLToPath(new URL('modules.js', import.meta.url));
  const ownFolder = setUp.replaceAll('\\', '/').replace(/[^/]*$/, '');
  const plugin = {
    name: 'givenly',
    enforce: 'post' as const,
    apply: (): boolean => process.env.VITEST !== undefined,
    // Vitest leaves packages to Node, so they need Node's set-up.
    config: ({ test }: { test?: { browser?: { enabled?: boolean } } }): object =>
      test?.browser?.enabled ? {} : { test: { setupFiles: [setUp] } },
    transform(this: Context, source: string, id: string): Promise<object | undefined> | undefined {
      return id.startsWith('\0') || id.startsWith(ownFolder) || isRewritten(source)
        ? undefined
        : transform(this, source, id);
    },
  };
  return plugin;
}

interface Context {
  resolve(specifier: string, importer: string): Promise<{ id: string } | null>;
}

async function transform(context: Context, source: string, id: string): Promise<object | undefined> {
  let program: Program;
  try {
    program = parseEither(source);
  } catch {
    return undefined;
  }
  const liveDefault = takeDefaultExpression(program);
  const plan = planFor(source, program);
  if (liveDefault) for (const list of [plan.names, plan.exported]) list.push(DEFAULT);
  const isPackage = async (specifier: string): Promise<boolean> =>
    (await context.resolve(specifier, id))?.id.includes('/node_modules/') === true;
  const firstLine = await bindPackageDefaults(source, program, plan, isPackage);
  const code = rewrite(liveDefault ? `${source}\n;${liveDefault}` : source, id, plan);
  // A map of null says that no position has moved.
  return firstLine
    ? { code: `${firstLine}\n${code}`, map: mapOfNewFirstLine(source, id) }
    : { code, map: null };
}
