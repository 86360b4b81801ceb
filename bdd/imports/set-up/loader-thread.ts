import type { LoadHook, ResolveHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import { afterLoad, afterResolve } from './load-hooks.js';
import type { Report } from './rewrite-file.js';

// The hooks for a Node that has no sound `registerHooks`. They run on a thread of their own.

let report: Report;

export function initialize({ port }: { port: MessagePort }): void {
  report = (seen) => port.postMessage(seen);
}

export const resolve: ResolveHook = async (specifier, context, next) =>
  afterResolve(await next(specifier, context), context.parentURL, report);

export const load: LoadHook = async (url, context, next) => afterLoad(url, await next(url, context), report);
