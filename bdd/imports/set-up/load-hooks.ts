import type { LoadFnOutput, ResolveFnOutput } from 'node:module';
import { isOffLimits, isPackage } from '../protocol.js';
import { facadeFor, ORIGINAL } from './commonjs-facade.js';
import { fileURLToPath, TOOL_FOLDERS } from './built-ins.js';
import { asJavaScript, planOf, rewriteForNode, type Report } from './rewrite-file.js';

// What the hooks in this thread and those on the loader's thread have in common.

const decoder = new TextDecoder();

/** CommonJS modules that a loader compiled. Their `require` passes the hooks as if it were an import. */
const compiledCommonJs = new Set<string>();
const needFacades = new Set<string>();
const haveFacades = new Set<string>();
const projectFiles = new Set<string>();

export function afterResolve(
  resolved: ResolveFnOutput,
  parentURL: string | undefined,
  report: Report,
): ResolveFnOutput {
  const { url } = resolved;
  if (!parentURL || !url.startsWith('file:') || url.endsWith(ORIGINAL)) return resolved;
  if (compiledCommonJs.has(parentURL))
    return haveFacades.has(url) ? { ...resolved, url: url + ORIGINAL } : resolved;
  needFacades.add(url);
  // If it is never rewritten, it was loaded before the set-up.
  if (!isPackage(url) && !projectFiles.has(url)) {
    projectFiles.add(url);
    report({ file: fileURLToPath(url) });
  }
  return resolved;
}

export function afterLoad(url: string, loaded: LoadFnOutput, report: Report): LoadFnOutput {
  const format = loaded.format ?? '';
  if (!url.startsWith('file:') || !/^(?:module|commonjs)/.test(format)) return loaded;
  const file = fileURLToPath(url);
  if (isOffLimits(file, TOOL_FOLDERS)) return loaded;
  const source =
    typeof loaded.source === 'string'
      ? loaded.source
      : loaded.source
        ? decoder.decode(loaded.source)
        : undefined;
  if (format.startsWith('commonjs')) {
    const facade = needFacades.has(url) ? tryFacade(url, file, source, format) : undefined;
    if (facade) return { ...loaded, format: 'module', source: facade };
    if (source !== undefined) compiledCommonJs.add(url);
  }
  const plan = source === undefined ? undefined : planOf(source, file, format, report);
  if (plan && !isPackage(file)) report({ file, isRewritten: true });
  return plan?.fields ? { ...loaded, source: rewriteForNode(source as string, file, plan) } : loaded;
}

function tryFacade(
  url: string,
  file: string,
  source: string | undefined,
  format: string,
): string | undefined {
  try {
    const facade = facadeFor(url, file, source && asJavaScript(source, format));
    haveFacades.add(url);
    return facade;
  } catch {
    // Node says in its own words what is wrong with the file.
    return undefined;
  }
}
