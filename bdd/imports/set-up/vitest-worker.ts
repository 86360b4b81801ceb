import { moduleList } from '../protocol.js';
import { hookCompiling, hookNode } from './node.js';
import { TOOL_FOLDERS } from './built-ins.js';

type Request = (...args: unknown[]) => Promise<unknown>;

interface Internals {
  readonly __vitest_worker__?: { readonly ctx?: { readonly pool?: string } };
  /** Vitest 3 has an executor, and later ones a module runner. Each import of each module passes it. */
  readonly __vitest_mocker__?: {
    readonly executor?: { dependencyRequest: Request };
    readonly moduleRunner?: { cachedRequest: Request };
  };
}

const { __vitest_worker__: worker, __vitest_mocker__: mocker } = globalThis as Internals;
const isInVm = worker?.ctx?.pool?.startsWith('vm') === true;
const { isModuleNamespaceObject, isProxy } = process.getBuiltinModule('node:util').types;
const { get, getOwnPropertyDescriptor } = Reflect;
const list = moduleList();

list.toolFolders = TOOL_FOLDERS;
if (!list.views) {
  list.views = new WeakSet();
  // Vitest leaves packages to Node, but for the vm pools. There it has a `Module` of its own, which takes no hooks.
  if (isInVm) hookCompiling();
  else hookNode();
  if (mocker?.moduleRunner) giveViews(mocker.moduleRunner, 'cachedRequest');
  else if (mocker?.executor) giveViews(mocker.executor, 'dependencyRequest');
}

/**
 * For a module with a default export, and for a factory's result, Vitest makes a proxy that holds copies.
 * In a vm pool it makes a namespace of copies. A view of either can show mocks.
 */
function giveViews<K extends string>(loader: Record<K, Request>, method: K): void {
  const request = loader[method];
  const views = new WeakMap<object, object>();
  const viewOf = (module: unknown): unknown => {
    const isNative = isInVm && isModuleNamespaceObject(module) && 'default' in (module as object);
    if (!(isNative || isProxy(module)) || list.views?.has(module as object)) return module;
    const view =
      views.get(module as object) ??
      new Proxy(module as object, {
        get(behind, key): unknown {
          const value: unknown = get(behind, key);
          const shown = list.show ? list.show(value, behind, key, isNative) : value;
          return shown === value || isFrozen(behind, key) ? value : shown;
        },
      });
    views.set(module as object, view);
    list.views?.add(view);
    return view;
  };
  if (typeof request === 'function') loader[method] = (...args) => request.apply(loader, args).then(viewOf);
}

/** A proxy may not give another value for such a property. */
function isFrozen(object: object, key: string | symbol): boolean {
  const { configurable, writable } = getOwnPropertyDescriptor(object, key) ?? {};
  return configurable === false && writable === false;
}
