export const USAGE = `Usage: givenly migrate [options] <paths...>

Rewrites specs from ts-mockito and sinon to givenly, in place. A path is a file or a folder.
A double moves with all of its uses or not at all; what stays is listed with the reason.

Options:
  --dry-run   print the diff, and write nothing
  --force     also rewrite files that have uncommitted changes
  -h, --help  print this text

Exit status: 0 if every file was dealt with, 1 if a file was left alone, 2 for a bad path or option.`;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const MESSAGES = {
  seeHelp: 'See "givenly migrate --help".',
  noCommand: (word: string | undefined) =>
    `${word ? `There is no command "${word}"` : 'Name a command'}. The only one is "givenly migrate <paths>".`,
  unknownOption: (option: string) =>
    `There is no option ${option}. The options are --dry-run, --force and --help.`,
  noPaths: 'Name the files or folders to move, as in "givenly migrate test".',
  noSuchPath: (path: string) => `${path} does not exist.`,
  notAScript: (path: string) => `${path} is not a JavaScript or TypeScript source file.`,
  inNodeModules: (path: string) => `${path} is in node_modules, which is never changed.`,
  gitFailed: (detail: string) =>
    `git could not tell which files have uncommitted changes: ${detail}\nPass --force to go on without knowing.`,
  wouldBreak: (path: string, detail: string) =>
    `${path} would not parse after the change (${detail}), so no file was written. That is a fault in givenly: please report it, and leave that file out for now.`,

  tooLarge: 'it is over 5 MB',
  notUtf8: 'it is not UTF-8',
  readOnly: 'it is read-only',
  uncommitted: 'it has uncommitted changes; commit them, or pass --force',
  doesNotParse: (detail: string) => `it does not parse: ${detail}`,

  progress: (share: number) => `Reading specs: ${Math.floor(share * 100)}%`,
  stays: 'Still with the old library:',
  leftAlone: 'Files left alone:',
  summary: (moved: number, stayed: number, files: number, isDryRun: boolean) =>
    `${isDryRun ? 'Would move' : 'Moved'} ${counted(moved, 'double')} in ${counted(files, 'file')}; ${stayed} ${isDryRun ? 'would stay' : 'stayed'}.`,
} as const;
