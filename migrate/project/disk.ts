import {
  accessSync,
  chmodSync,
  constants,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { MESSAGES } from '../messages.js';

const LARGEST_FILE = 5 * 2 ** 20;

export const isScript = (path: string): boolean =>
  /\.([cm]?[jt]s|[jt]sx)$/.test(path) && !/\.d\.[cm]?ts$/.test(path);

/** The scripts in a folder, at any depth. Links are not followed: they may lead anywhere. */
export function scriptsIn(
  folder: string,
  onError: (path: string, error: unknown) => void,
  skips = /^(node_modules|\.git)$/,
): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return skips.test(entry.name) ? [] : scriptsIn(path, onError, skips);
      return entry.isFile() && isScript(path) ? [path] : [];
    });
  } catch (error) {
    onError(folder, error);
    return [];
  }
}

/** The text, with its byte-order mark if it has one. Throws if it could not be written back byte for byte. */
export function readText(path: string): string {
  if (statSync(path).size > LARGEST_FILE) throw new Error(MESSAGES.tooLarge);
  const bytes = readFileSync(path);
  const text = bytes.toString('utf8');
  // UTF-16 with no mark is valid UTF-8, full of zeros.
  if (!Buffer.from(text).equals(bytes) || bytes.subarray(0, 4).includes(0)) throw new Error(MESSAGES.notUtf8);
  return text;
}

export function isWritable(path: string): boolean {
  try {
    for (const each of [path, dirname(path)]) accessSync(each, constants.W_OK);
    return (statSync(path).mode & 0o200) !== 0;
  } catch {
    return false;
  }
}

/** Writes every file beside its place before any is put there, as files that share a double must change together. */
export function writeAll(files: readonly { path: string; text: string }[]): void {
  const drafts = new Map<string, string>();
  try {
    for (const { path, text } of files) {
      const draft = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
      drafts.set(draft, path);
      writeFileSync(draft, text, { flag: 'wx' });
      chmodSync(draft, statSync(path).mode);
    }
    for (const [draft, path] of drafts) renameSync(draft, realpathSync(path));
  } finally {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  }
}
