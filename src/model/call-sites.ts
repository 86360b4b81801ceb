import { host, isArray } from '../language/intrinsics.js';
import { attempt } from '../language/reflection.js';
import type { AnyFunction } from '../language/types.js';
import { during } from './activity.js';
import { state } from './state.js';

const NativeError = Error;
const { captureStackTrace, prepareStackTrace } = Error as Partial<ErrorConstructor>;
const workingDirectory = host?.cwd?.bind(host);

/** More frames than lie between the user's line and any error of ours. */
const DEEPEST_ERROR = 50;
const LOCATION = /(?:\(|@(?=\w+:\/\/)|^\s+at (?:async )?(?!.* \())(.+?)(?:\?[^:]*)?:(\d+):(\d+)\)?$/;
const PLUGIN_FILE = /[\\/]node_modules[\\/](?:sinon-)?chai[\\/]/;

export type Frame = NodeJS.CallSite;

/** One stack frame, which V8 formats only when `stack` is read. */
export interface Site {
  readonly stack?: unknown;
}

/** Notes the line that called `entry`. */
export function takeSite(entry: AnyFunction, frames = 1): Site | undefined {
  return state.defaults.callSites === false ? undefined : capture(frames, entry);
}

export function capture(frames: number, entry?: AnyFunction): Site {
  const site = {};
  const limit = NativeError.stackTraceLimit;
  NativeError.stackTraceLimit = frames;
  captureStackTrace?.(site, entry);
  NativeError.stackTraceLimit = limit;
  return site;
}

export function normalizeFile(file: string): string {
  const path = file.startsWith('file://') ? decodeURIComponent(file.slice('file://'.length)) : file;
  return path.replaceAll('\\', '/').replace(/^\/(?=[A-Za-z]:)/, '');
}

const unformatted = (_: unknown, frames: Frame[]): Frame[] => frames;

/** The frames as V8 took them. No source map is applied, which is what would take time. */
export function framesOf(site: Site | undefined): Frame[] {
  if (!site) return [];
  const formatter = NativeError.prepareStackTrace;
  NativeError.prepareStackTrace = unformatted;
  const { stack } = site;
  NativeError.prepareStackTrace = formatter;
  return isArray(stack) ? (stack as Frame[]) : [];
}

export function fileOfFrame(frame: Frame): string {
  return frame.getScriptNameOrSourceURL?.() ?? frame.getFileName() ?? '';
}

/** The first frame that is not native. */
export function frameOf(site: Site | undefined): Frame | undefined {
  return framesOf(site).find(fileOfFrame);
}

/** The file as it was loaded. */
export function fileOf(site: Site | undefined): string | undefined {
  const frame = frameOf(site);
  return frame && normalizeFile(fileOfFrame(frame).replace(/\?[^/]*$/, ''));
}

/** The same text for sites at the same place in the code. */
export function placeOf(site: Site | undefined): string | undefined {
  const frame = frameOf(site);
  return frame && `${fileOf(site)}:${frame.getLineNumber()}:${frame.getColumnNumber()}`;
}

export function areInOneFunction(one: Frame, other: Frame): boolean {
  const startOf = (frame: Frame): string =>
    `${fileOfFrame(frame)}:${frame.getEnclosingLineNumber?.()}:${frame.getEnclosingColumnNumber?.()}`;
  return startOf(one) === startOf(other);
}

/** Goes through the runner's own formatter, which applies its source maps. */
function format(frames: Frame[]): string[] {
  if (frames.length === 0) return [];
  const formatter = NativeError.prepareStackTrace ?? prepareStackTrace;
  const text = during(
    'printing',
    () => attempt((): unknown => formatter?.(new NativeError(), frames))?.value,
  );
  const lines =
    typeof text === 'string'
      ? text.split('\n')
      : frames.map((frame) => `    at ${(frame as { toString(): string }).toString()}`);
  return lines.filter((line) => /^\s+at /.test(line));
}

function linesOf(site: Site | undefined): string[] {
  const frames = framesOf(site);
  // Engines other than V8 have formatted it already.
  const lines = typeof site?.stack === 'string' ? site.stack.split('\n') : format(frames);
  return lines.filter((line) => LOCATION.test(line));
}

/** `src/checkout.ts:31:20`, relative to the working directory. */
export function locationOf(site: Site | undefined): string | undefined {
  const [, path, line, column] = LOCATION.exec(linesOf(site)[0] ?? '') ?? [];
  if (path === undefined) return undefined;
  const [file, root] = [
    normalizeFile(path),
    `${normalizeFile(during('printing', () => workingDirectory?.()) ?? '\0')}/`,
  ];
  return `${file.startsWith(root) ? file.slice(root.length) : file}:${line}:${column}`;
}

/** Makes the user's line the first frame of an error: the given site, or else the caller of the library. */
export function anchor(error: Error, site?: Site): void {
  const noted = linesOf(site);
  const lines = noted.length > 0 ? noted : format(userFrames().slice(0, NativeError.stackTraceLimit));
  if (lines.length > 0) error.stack = [`${error.name}: ${error.message}`, ...lines].join('\n');
}

/** The stack from the caller of the library on. Before source maps, all of givenly is one directory. */
export function userFrames(): Frame[] {
  const [own, ...frames] = framesOf(capture(DEEPEST_ERROR));
  const directory = (frame: Frame | undefined): string | undefined =>
    frame && fileOfFrame(frame).replace(/[^\\/]*$/, '');
  const foreign = frames.filter((frame) => directory(frame) !== directory(own));
  const first = foreign.findIndex((frame) => fileOfFrame(frame) && !PLUGIN_FILE.test(fileOfFrame(frame)));
  return first < 0 ? [] : foreign.slice(first);
}
