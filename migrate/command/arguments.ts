import { existsSync, realpathSync, statSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { MESSAGES } from '../messages.js';
import { isScript, scriptsIn } from '../project/disk.js';
import type { Skipped } from '../project/sources.js';

/** The command line is wrong. */
export class UsageError extends Error {}

export interface Request {
  readonly files: string[];
  readonly unreadable: Skipped[];
  readonly isDryRun: boolean;
  readonly isForced: boolean;
}

export function readArguments(args: string[]): Request | 'help' {
  const { tokens, positionals } = parseArgs({ args, strict: false, tokens: true });
  const options = tokens.flatMap((token) => (token.kind === 'option' ? [args[token.index] as string] : []));
  if (options.includes('--help') || options.includes('-h')) return 'help';
  const [command, ...paths] = positionals;
  if (command !== 'migrate') throw new UsageError(MESSAGES.noCommand(command));
  const unknown = options.find((option) => option !== '--dry-run' && option !== '--force');
  if (unknown) throw new UsageError(MESSAGES.unknownOption(unknown));
  if (paths.length === 0) throw new UsageError(MESSAGES.noPaths);
  const unreadable: Skipped[] = [];
  const files = paths.flatMap((path) => {
    if (!existsSync(path)) throw new UsageError(MESSAGES.noSuchPath(path));
    const real = realpathSync(path);
    if (relative('.', real).split(sep).includes('node_modules'))
      throw new UsageError(MESSAGES.inNodeModules(path));
    if (statSync(real).isDirectory())
      return scriptsIn(real, (folder, error) =>
        unreadable.push({ path: folder, reason: (error as Error).message }),
      );
    if (!isScript(real)) throw new UsageError(MESSAGES.notAScript(path));
    return [real];
  });
  return {
    files: [...new Set(files)].sort(),
    unreadable,
    isDryRun: options.includes('--dry-run'),
    isForced: options.includes('--force'),
  };
}
