import { isOffLimits, isPackage } from '../protocol.js';
import { OWN_FOLDER } from './built-ins.js';
import { planFor } from './plan.js';
import { DEFAULT, DEFINE, isRewritten, NEW_LIST, rewrite } from './rewrite.js';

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

interface Config {
  test?: { browser?: { enabled?: boolean }; setupFiles?: string | string[] };
}

const FOLDER = OWN_FOLDER.replaceAll('\\', '/');
const SET_UP = `${FOLDER}vitest-worker.js`;
/** What Vitest fills with a module's exports. */
const EXPORTS = '__vite_ssr_exports__';
/** Vitest's coverage would count a declaration in the place of `export default`, so the export is made live afterwards. */
const LIVE_DEFAULT = `var ${DEFAULT};try{${DEFAULT}=${EXPORTS}.default;${DEFINE}(${EXPORTS},"default",{get:()=>${DEFAULT}})}catch{}`;
/** Vitest makes `module.exports` the default export, and copies its properties. */
const COMMONJS = `namespace:${EXPORTS},module:{get exports(){return ${EXPORTS}.default},set exports(value){${EXPORTS}.default=value}}`;

/**
 * The Vite plugin that lets `mockImport` work under Vitest. It does nothing in a build or a dev server.
 *
 * @example
 * ```ts
 * export default defineConfig({ plugins: [givenly()], test: { setupFiles: ['givenly/vitest'] } });
 * ```
 */
export function givenly(): GivenlyPlugin {
  let isInBrowser = false;
  const plugin = {
    name: 'givenly',
    enforce: 'post' as const,
    apply: (): boolean => process.env.VITEST !== undefined,
    // What a plugin returns is put last, and the user's setup files may import the app.
    config(config: Config): void {
      const test = (config.test ??= {});
      isInBrowser = test.browser?.enabled === true;
      if (!isInBrowser) test.setupFiles = [...new Set([SET_UP, test.setupFiles ?? []].flat())];
    },
    transform: (source: string, id: string): object | undefined => transform(source, id, isInBrowser),
  };
  return plugin;
}

function transform(source: string, id: string, isInBrowser: boolean): object | undefined {
  if (id.startsWith('\0') || isOffLimits(id, [FOLDER]) || isRewritten(source)) return undefined;
  let before = '';
  const takeDefault = (isDeclaration: boolean): boolean => {
    if (!isInBrowser || !isDeclaration) before = LIVE_DEFAULT;
    return before !== '';
  };
  try {
    const plan = planFor(source, { isPackage: isPackage(id), takeDefault });
    const fields = plan.isEsModule || isInBrowser ? undefined : COMMONJS;
    // A map of null says that no position has moved.
    return { code: rewrite(source, id, plan, { before, fields, list: NEW_LIST }), map: null };
  } catch {
    // Vite says in its own words what is wrong with the file.
    return undefined;
  }
}
