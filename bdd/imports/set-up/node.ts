import Module, { type LoadFnOutput, type ResolveFnOutput } from 'node:module';
import { moduleList, type FileReport } from '../protocol.js';
import { afterLoad, afterResolve } from './load-hooks.js';
import { TOOL_FOLDERS } from './built-ins.js';
import { planOf, rewriteForNode } from './rewrite-file.js';

interface Context {
  readonly parentURL?: string;
  readonly conditions?: Iterable<string>;
}

type Hook<T> = (url: string, context: Context, next: (url: string, context: Context) => T) => T;

interface CommonJsModule {
  _compile(source: string, file: string, ...rest: unknown[]): unknown;
}

/**
 * By major version, the first release in which `registerHooks` leaves imported CommonJS its own `require`.
 * tsx changes over at the same ones, and hooks on the loader's thread would come before its.
 */
const SOUND_HOOKS: Record<number, [minor: number, patch: number]> = { 22: [22, 3], 24: [11, 1], 25: [1, 0] };

const { registerHooks } = Module as {
  registerHooks?: (hooks: { resolve: Hook<ResolveFnOutput>; load: Hook<LoadFnOutput> }) => void;
};
const { isMainThread, MessageChannel, parentPort, receiveMessageOnPort } =
  process.getBuiltinModule('node:worker_threads');
const prototype = Module.prototype as unknown as CommonJsModule;
const reports: FileReport[] = [];
const report = (seen: FileReport): void => void reports.push(seen);

/** Makes Node rewrite each module that it loads from now on. Where it takes no hooks, nothing changes and the words refuse. */
export function hookNode(): void {
  const list = moduleList();
  // `node --require` runs the set-up on the loader's own thread too.
  if (list.reports || (!isMainThread && !parentPort)) return;
  list.toolFolders = TOOL_FOLDERS;
  try {
    list.reports = registerHooks && hasSoundHooks() ? hookInThisThread(registerHooks) : hookInLoaderThread();
  } catch (error) {
    list.obstacle = (error as Error).message;
    return;
  }
  hookCompiling();
}

function hasSoundHooks(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split('.').map(Number);
  const first = SOUND_HOOKS[major];
  return first ? (minor - first[0] || patch - first[1]) >= 0 : major > 25;
}

function hookInThisThread(register: NonNullable<typeof registerHooks>): () => FileReport[] {
  // What is required has yet to pass the hooks of `require`, and is rewritten when it is compiled.
  register({
    resolve(specifier, context, next) {
      const resolved = next(specifier, context);
      return isRequire(context) ? resolved : afterResolve(resolved, context.parentURL, report);
    },
    load(url, context, next) {
      const loaded = next(url, context);
      return isRequire(context) ? loaded : afterLoad(url, loaded, report);
    },
  });
  return () => reports;
}

function isRequire({ conditions = [] }: Context): boolean {
  return [...conditions].includes('require');
}

function hookInLoaderThread(): () => FileReport[] {
  const { port1, port2 } = new MessageChannel();
  Module.register('./loader-thread.js', import.meta.url, { data: { port: port2 }, transferList: [port2] });
  return () => {
    for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1))
      report(next.message as FileReport);
    return reports;
  };
}

/** The last step of `require`, after the hooks of tsx, ts-node and their like. */
export function hookCompiling(): void {
  const compile = prototype._compile;
  prototype._compile = function (source, file, ...rest): unknown {
    const plan = planOf(source, file, rest[0], report);
    // Before `registerHooks`, what a required ES module imports passes no hook.
    const isUnhooked = plan?.isEsModule && !registerHooks;
    if (isUnhooked && mochaWouldImport(this) && !hasHooksBesideDefault(source))
      throw Object.assign(new Error(`${file} is an ES module.`), { code: 'ERR_REQUIRE_ESM' });
    const code = rewriteForNode(source, file, plan, isUnhooked ? 'copiedBy:"require"' : undefined);
    return compile.call(this, code, file, ...rest);
  };
}

/** Whether it is required by the one file of mocha's that imports what it cannot require. `parent` warns if it is read. */
function mochaWouldImport(module: CommonJsModule): boolean {
  const { _cache } = Module as unknown as { _cache: Record<string, { children?: unknown[] } | undefined> };
  return Object.keys(_cache).some(
    (file) =>
      /[\\/]lib[\\/]nodejs[\\/]esm-utils\.c?js$/.test(file) && _cache[file]?.children?.includes(module),
  );
}

/** Of a file that it imports, mocha keeps only the default export if there is one. */
function hasHooksBesideDefault(source: string): boolean {
  return /\bmocha(?:Hooks|Global)/.test(source) && /\b(?:export|as)\s+default\b/.test(source);
}
