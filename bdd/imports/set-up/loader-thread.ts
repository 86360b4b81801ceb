import type { LoadHook, ResolveHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import { afterLoad, afterResolve } from './load-hooks.js';

// The hooks for a Node that has no `registerHooks`. They run on a thread of their own.

let port: MessagePort;

export function initialize(data: { port: MessagePort }): void {
  ({ port } = data);
}

export const resolve: ResolveHook = async (specifier, context, next) =>
  afterResolve(await next(specifier, context), context.parentURL);

export const load: LoadHook = async (url, context, next) =>
  afterLoad(url, await next(url, context), (skipped) => port.postMessage(skipped));
