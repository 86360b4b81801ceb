import { builtInModule, host, isArray } from '../language/intrinsics.js';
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

/** Node falls back on this formatter for the errors of a sandbox that has none, which Jest relies on. */
function mainRealmFormatter(): typeof prepareStackTrace {
  const MainError = attempt((): unknown => builtInModule?.('vm').runInThisContext('Error'))?.value;
  return (MainError as Partial<ErrorConstructor> | undefined)?.prepareStackTrace;
}

/** Goes through the runner's own formatter, which applies its source maps. */
function format(frames: Frame[]): string[] {
  if (frames.length === 0) return [];
  const text = during('printing', () => {
    const formatter = NativeError.prepareStackTrace ?? prepareStackTrace ?? mainRealmFormatter();
    return attempt((): unknown => formatter?.(new NativeError(), frames))?.value;
  });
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
  return path && `${shortPath(path)}:${line}:${column}`;
}

/** Relative to the working directory, if it is inside that. */
export function shortPath(path: string): string {
  const [file, root] = [
    normalizeFile(path),
    `${normalizeFile(during('printing', () => workingDirectory?.()) ?? '\0')}/`,
  ];
  return file.startsWith(root) ? file.slice(root.length) : file;
}

/** Makes the user's line the first frame of an error: the given site, or else the caller of the library. */
export function anchor(error: Error, site?: Site): void {
  const noted = linesOf(site);
  const lines = noted.length > 0 ? noted : format(userFrames().slice(0, NativeError.stackTraceLimit));
  if (lines.length > 0) error.stack = [`${error.name}: ${error.message}`, ...lines].join('\n');
}

const directoryOf = (frame: Frame | undefined): string | undefined =>
  frame && fileOfFrame(frame).replace(/[^\\/]*$/, '');
const OWN_DIRECTORY = directoryOf(framesOf(capture(1))[0]);

/** Before source maps, all of givenly is one directory. */
export function isOwnFrame(frame: Frame): boolean {
  return directoryOf(frame) === OWN_DIRECTORY;
}

/** The stack from the caller of the library on. */
export function userFrames(): Frame[] {
  const foreign = framesOf(capture(DEEPEST_ERROR)).filter((frame) => !isOwnFrame(frame));
  const first = foreign.findIndex((frame) => fileOfFrame(frame) && !PLUGIN_FILE.test(fileOfFrame(frame)));
  return first < 0 ? [] : foreign.slice(first);
}
