import Module, { type LoadFnOutput, type ResolveFnOutput } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SkippedModule } from '../protocol.js';
import { facadeFor, ORIGINAL } from './commonjs-facade.js';
import { cachedPlanFor } from './plan-cache.js';
import { isRewritten, rewrite } from './rewrite.js';

// What the synchronous hooks, the hooks on Node 20's loader thread and the CommonJS hook have in common.

const OWN_FOLDER = dirname(fileURLToPath(import.meta.url));

export type Report = (skipped: SkippedModule) => void;

/** CommonJS modules that a loader compiled. Their `require` passes the hooks as if it were an import. */
const compiledCommonJs = new Set<string>();
const importedByEsModules = new Set<string>();

/** Rewrites a file that Node is about to compile. One that does not parse is reported, and stays as it is. */
export function rewriteFile(
  source: string,
  file: string,
  format: unknown,
  report: Report,
): { code: string; isEsModule?: boolean } {
  if (dirname(file) === OWN_FOLDER || isRewritten(source)) return { code: source };
  try {
    const plan = cachedPlanFor(source, String(format).endsWith('typescript') ? stripTypes : undefined);
    return { code: rewrite(source, file, plan), isEsModule: plan.isEsModule };
  } catch (error) {
    report({ file, source, reason: (error as Error).message });
    return { code: source };
  }
}

export function afterResolve(resolved: ResolveFnOutput, parentURL: string | undefined): ResolveFnOutput {
  if (parentURL && !compiledCommonJs.has(parentURL) && !resolved.url.endsWith(ORIGINAL))
    importedByEsModules.add(resolved.url);
  return resolved;
}

export function afterLoad(
  url: string,
  loaded: LoadFnOutput,
  report: Report,
  isRequired = false,
): LoadFnOutput {
  const format = loaded.format ?? '';
  if (!url.startsWith('file:') || !/^(?:module|commonjs)/.test(format)) return loaded;
  const file = fileURLToPath(url);
  const source =
    typeof loaded.source === 'string'
      ? loaded.source
      : loaded.source
        ? new TextDecoder().decode(loaded.source)
        : undefined;
  if (format.startsWith('commonjs')) {
    // It has yet to pass the hooks of `require`, and is rewritten when it is compiled.
    if (isRequired) return loaded;
    if (importedByEsModules.has(url) && dirname(file) !== OWN_FOLDER) {
      const text = source && format.endsWith('typescript') ? stripTypes(source) : source;
      return { ...loaded, format: 'module', source: facadeFor(url, file, text) };
    }
    if (source !== undefined) compiledCommonJs.add(url);
  }
  return source === undefined
    ? loaded
    : { ...loaded, source: rewriteFile(source, file, format, report).code };
}

/** Node warns of this function, though not of its own use of it. */
function stripTypes(source: string): string {
  const { emitWarning } = process;
  process.emitWarning = (): void => undefined;
  try {
    return (Module as unknown as { stripTypeScriptTypes(source: string): string }).stripTypeScriptTypes(
      source,
    );
  } finally {
    process.emitWarning = emitWarning;
  }
}
