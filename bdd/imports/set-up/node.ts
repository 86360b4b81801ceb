import Module, { type LoadFnOutput, type ResolveFnOutput } from 'node:module';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { MODULE_LIST, type ModuleList, type SkippedModule } from '../protocol.js';
import { afterLoad, afterResolve, rewriteFile } from './load-hooks.js';

interface Context {
  readonly parentURL?: string;
  readonly conditions?: Iterable<string>;
}

type Hook<T> = (url: string, context: Context, next: (url: string, context: Context) => T) => T;

interface CommonJsModule {
  readonly parent?: { readonly filename?: string } | null;
  _compile(source: string, file: string, ...rest: unknown[]): unknown;
}

const { registerHooks } = Module as {
  registerHooks?: (hooks: { resolve: Hook<ResolveFnOutput>; load: Hook<LoadFnOutput> }) => void;
};
const holder = globalThis as { [MODULE_LIST]?: ModuleList };
const skipped: SkippedModule[] = [];
const report = (module: SkippedModule): void => void skipped.push(module);

if (!holder[MODULE_LIST]?.skipped) {
  const list: ModuleList = holder[MODULE_LIST] ?? [];
  // Not enumerable, so that mocha's --check-leaks does not mind it.
  Object.defineProperty(globalThis, MODULE_LIST, {
    value: list,
    enumerable: false,
    configurable: true,
    writable: true,
  });
  list.skipped = registerHooks ? hookInThisThread(registerHooks) : hookInLoaderThread();
  hookCompiling();
}

function hookInThisThread(register: NonNullable<typeof registerHooks>): () => SkippedModule[] {
  register({
    resolve: (specifier, context, next) =>
      afterResolve(next(specifier, context), isRequire(context) ? undefined : context.parentURL),
    load: (url, context, next) => afterLoad(url, next(url, context), report, isRequire(context)),
  });
  return () => skipped;
}

function isRequire({ conditions = [] }: Context): boolean {
  return [...conditions].includes('require');
}

function hookInLoaderThread(): () => SkippedModule[] {
  const { port1, port2 } = new MessageChannel();
  Module.register('./loader-thread.js', import.meta.url, { data: { port: port2 }, transferList: [port2] });
  return () => {
    for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1))
      report(next.message as SkippedModule);
    return skipped;
  };
}

/** The last step of `require`, after the hooks of tsx, ts-node and their like. */
function hookCompiling(): void {
  const prototype = Module.prototype as unknown as CommonJsModule;
  const compile = prototype._compile;
  prototype._compile = function (source, file, ...rest): unknown {
    const { code, isEsModule } = rewriteFile(source, file, rest[0], report);
    // What a required ES module imports passes no hook on the loader thread. Refused, mocha imports the file instead.
    if (isEsModule && !registerHooks && /[\\/]mocha[\\/]lib[\\/]/.test(this.parent?.filename ?? ''))
      throw Object.assign(new Error(`${file} is an ES module.`), { code: 'ERR_REQUIRE_ESM' });
    return compile.call(this, code, file, ...rest);
  };
}
