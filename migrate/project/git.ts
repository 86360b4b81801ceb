import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { MESSAGES } from '../messages.js';

/** The nearest folder, from this one upwards, that has the entry. */
export function folderWith(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return folder;
  return dirname(folder) === folder ? undefined : folderWith(name, dirname(folder));
}

/** Gives a test for files that git could not bring back: changed, staged or new. Each work tree is asked once. */
export function uncommittedFiles(): (path: string) => boolean {
  const trees = new Map<string, string[]>();
  return (path) => {
    const root = folderWith('.git', dirname(path));
    if (!root) return false;
    if (!trees.has(root)) trees.set(root, changesIn(root));
    return (trees.get(root) as string[]).some((change) => path === change || path.startsWith(change + sep));
  };
}

function changesIn(root: string): string[] {
  const { status, stdout, stderr, error } = spawnSync(
    'git',
    ['--no-optional-locks', 'status', '--porcelain', '-z', '--no-renames', '--untracked-files=normal'],
    { cwd: root, encoding: 'utf8', maxBuffer: Infinity },
  );
  if (status !== 0) throw new Error(MESSAGES.gitFailed(error?.message ?? stderr.trim()));
  return stdout
    .split('\0')
    .filter(Boolean)
    .map((line) => join(root, line.slice(3).replace(/\/$/, '')));
}
