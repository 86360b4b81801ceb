import { host } from '../language/intrinsics.js';
import type { AnyFunction } from '../language/types.js';
import { during, state } from './state.js';

const NativeError = Error;
const { captureStackTrace } = Error as Partial<ErrorConstructor>;
const workingDirectory = host?.cwd?.bind(host);

/** More frames than lie between the user's line and any error of ours. */
const DEEPEST_ERROR = 50;
const FRAME = /^\s+at /;
const LOCATION = /(?:\(|@(?=\w+:\/\/)|^\s+at (?:async )?(?!.* \())(.+?)(?:\?[^:]*)?:(\d+):(\d+)\)?$/;
const PLUGIN_FILE = /[\\/]node_modules[\\/](?:sinon-)?chai[\\/]/;

/** Notes the line that called `entry`. */
export function takeSite(entry: AnyFunction, frames = 1): Site | undefined {
  return state.defaults.callSites === false ? undefined : capture(frames, entry);
}

function capture(frames: number, entry?: AnyFunction): Site {
  const site = {};
  const limit = NativeError.stackTraceLimit;
  NativeError.stackTraceLimit = frames;
  captureStackTrace?.(site, entry);
  NativeError.stackTraceLimit = limit;
  return site;
}

/** Reading `stack` runs the runner's own formatter, which applies its source maps. */
function framesOf(site: Site | undefined): string[] {
  const stack = during('printing', () => site?.stack);
  return typeof stack === 'string' ? stack.split('\n').filter((line) => LOCATION.test(line)) : [];
}

export function normalizeFile(file: string): string {
  const path = file.startsWith('file://') ? decodeURIComponent(file.slice('file://'.length)) : file;
  return path.replaceAll('\\', '/').replace(/^\/(?=[A-Za-z]:)/, '');
}

function locate(site: Site | undefined): { file: string; position: string } | undefined {
  const [, file, line, column] = LOCATION.exec(framesOf(site)[0] ?? '') ?? [];
  return file === undefined ? undefined : { file: normalizeFile(file), position: `${line}:${column}` };
}

export function fileOf(site: Site | undefined): string | undefined {
  return locate(site)?.file;
}

/** `src/checkout.ts:31:20`, relative to the working directory. */
export function locationOf(site: Site | undefined): string | undefined {
  const found = locate(site);
  if (!found) return undefined;
  const root = `${normalizeFile(workingDirectory?.() ?? '\0')}/`;
  return `${found.file.startsWith(root) ? found.file.slice(root.length) : found.file}:${found.position}`;
}

/** Makes the user's line the first frame of an error: the given site, or else the caller of the library. */
export function anchor(error: Error, site?: Site): void {
  const noted = framesOf(site);
  const frames = noted.length > 0 ? noted : userFrames();
  if (frames.length > 0) error.stack = [`${error.name}: ${error.message}`, ...frames].join('\n');
}

function userFrames(): string[] {
  // The same stack twice, since each can be formatted only once.
  const files = rawFiles(capture(DEEPEST_ERROR));
  const site = capture(DEEPEST_ERROR);
  const stack = during('printing', () => site.stack);
  const directory = (file: string): string => file.replace(/[^\\/]*$/, '');
  const library = directory(files[0] ?? '');
  const first = files.findIndex((file) => file && directory(file) !== library && !PLUGIN_FILE.test(file));
  const frames = typeof stack === 'string' ? stack.split('\n').filter((line) => FRAME.test(line)) : [];
  const isUsers = (_: string, index: number): boolean =>
    index >= first && directory(files[index] ?? '') !== library;
  return first < 0 ? [] : frames.filter(isUsers).slice(0, NativeError.stackTraceLimit);
}

/** File names before source maps, where all of givenly is one directory. */
function rawFiles(site: Site): string[] {
  const formatter = NativeError.prepareStackTrace;
  NativeError.prepareStackTrace = (_, frames): string[] => frames.map((frame) => frame.getFileName() ?? '');
  const files = site.stack;
  NativeError.prepareStackTrace = formatter;
  return typeof files === 'object' ? (files as string[]) : [];
}

/** One stack frame, which V8 formats only when `stack` is read. */
export interface Site {
  readonly stack?: unknown;
}
